// The C functions. Each checks its pointers, calls lcdvp::display, and lets no exception out.

#include <lcdvp/lcdvp.h>

#include "core/extension.hpp"
#include "core/text.hpp"
#include "settings_text.hpp"
#include "wire/bus.hpp"

#include <lcdvp/display.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <memory>
#include <sstream>
#include <utility>

struct lcdvp_display {
    explicit lcdvp_display(lcdvp::display made) : display{std::move(made)} {}

    // A display only adds callbacks, so it gets one that calls these.
    bool listens = false;
    void (*notify)(void*, const lcdvp_finding*) = nullptr;
    void* notify_context = nullptr;

    lcdvp::display display;

    // What the caller was last pointed to.
    std::string text;
    lcdvp::dots dots;
    lcdvp::picture picture;
    std::vector<lcdvp::finding> findings;
    std::vector<lcdvp_finding> finding_views;
};

namespace {

using lcdvp::cat;
using lcdvp::display;
using lcdvp::error;

// Of a fixed size, so that even a lack of memory can be told.
thread_local std::array<char, 2048> last_error{};

void set_last_error(const char* message) {
    std::snprintf(last_error.data(), last_error.size(), "%s", message);
}

/// Gives what `work` does, or `failure` if it throws.
template <class Result, class Work>
Result guarded(Result failure, const Work& work) noexcept {
    try {
        return work();
    } catch (const std::exception& cause) {
        set_last_error(cause.what());
    } catch (...) {
        set_last_error("a callback threw an exception");
    }
    return failure;
}

template <class Pointee>
Pointee* required(Pointee* pointer, const char* name) {
    if (pointer == nullptr) {
        throw error{cat("the argument '", name, "' is a null pointer")};
    }
    return pointer;
}

template <class Work>
int with_display(lcdvp_display* lcd, const Work& work) noexcept {
    return guarded<int>(LCDVP_FAILED, [&] {
        work(required(lcd, "lcd")->display);
        return LCDVP_OK;
    });
}

/// `work` tells whether all was acknowledged.
template <class Work>
int on_i2c(lcdvp_display* lcd, const Work& work) noexcept {
    return guarded<int>(LCDVP_FAILED, [&] {
        if (work(required(lcd, "lcd")->display)) {
            return LCDVP_OK;
        }
        set_last_error("the chip did not acknowledge; see its findings");
        return LCDVP_NACK;
    });
}

template <class Make>
lcdvp_display* new_display(const Make& make) noexcept {
    return guarded<lcdvp_display*>(
        nullptr, [&] { return std::make_unique<lcdvp_display>(make()).release(); });
}

void require_bytes(const std::uint8_t* bytes, std::size_t count) {
    if (count > 0) {
        required(bytes, "bytes");
    }
}

// Unsigned, so that a huge time is refused as such, and does not turn negative.
using unsigned_nanoseconds = std::chrono::duration<std::uint64_t, std::nano>;

lcdvp::chip_select parse_chip_select(std::string_view name) {
    constexpr std::array<std::string_view, 3> names{"master", "slave", "both"};
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
        throw error{cat("cannot select ", lcdvp::quote(name), "; expected master, slave or both")};
    }
    return static_cast<lcdvp::chip_select>(found - names.begin() + 1);
}

lcdvp_image view_of(const lcdvp::dots& dots) {
    return {dots.width(), dots.height(), dots.row(0)};
}

lcdvp_finding view_of(const lcdvp::finding& found) {
    return {found.rule.c_str(),  to_string(found.severity), found.count,      found.time_s,
            found.where.c_str(), found.message.c_str(),     found.fix.c_str()};
}

const char* netpbm_path(const char* path, const char* name) {
    const std::string end = lcdvp::extension_of(required(path, name));
    if (end == ".png" || end == ".jpg" || end == ".gif" || end == ".bmp") {
        throw error{cat(path, ": the C library writes only PGM and PPM")};
    }
    return path;
}

} // namespace

lcdvp_display* lcdvp_open(const char* chip, const char* settings) {
    return new_display([&] {
        return display{required(chip, "chip"),
                       lcdvp::parse_settings_text(settings == nullptr ? "" : settings)};
    });
}

void lcdvp_close(lcdvp_display* lcd) {
    delete lcd;
}

const char* lcdvp_last_error() {
    return last_error.data();
}

int lcdvp_get_wiring(lcdvp_display* lcd, lcdvp_wiring* wiring) {
    return with_display(lcd, [&](const display& it) {
        const lcdvp::wiring wired = it.wiring();
        lcd->text = lcdvp::wire::traits_of(wired.bus).name;
        *required(wiring, "wiring") = {lcd->text.c_str(), wired.clock_hz, wired.data_level ? 1 : 0,
                                       wired.address,
                                       lcdvp::wire::address_for(wired, lcdvp::wire::channel::data)};
    });
}

// Time.

int lcdvp_wait_ns(lcdvp_display* lcd, uint64_t nanoseconds) {
    return with_display(lcd, [&](display& it) { it.wait(unsigned_nanoseconds{nanoseconds}); });
}

int lcdvp_advance_to_ns(lcdvp_display* lcd, uint64_t nanoseconds) {
    return with_display(lcd,
                        [&](display& it) { it.advance_to(unsigned_nanoseconds{nanoseconds}); });
}

int lcdvp_now_ns(lcdvp_display* lcd, uint64_t* nanoseconds) {
    return with_display(lcd, [&](const display& it) {
        *required(nanoseconds, "nanoseconds") =
            std::chrono::duration_cast<unsigned_nanoseconds>(it.now()).count();
    });
}

// Transfers.

int lcdvp_command(lcdvp_display* lcd, const uint8_t* bytes, size_t count) {
    return with_display(lcd, [&](display& it) { it.command(bytes, count); });
}

int lcdvp_data(lcdvp_display* lcd, const uint8_t* bytes, size_t count) {
    return with_display(lcd, [&](display& it) { it.data(bytes, count); });
}

int lcdvp_read_status(lcdvp_display* lcd, uint8_t* bytes, size_t count) {
    return with_display(lcd, [&](display& it) { it.read_status(bytes, count); });
}

int lcdvp_read_data(lcdvp_display* lcd, uint8_t* bytes, size_t count) {
    return with_display(lcd, [&](display& it) { it.read_data(bytes, count); });
}

int lcdvp_select(lcdvp_display* lcd, const char* chips) {
    return with_display(
        lcd, [&](display& it) { it.select(parse_chip_select(required(chips, "chips"))); });
}

int lcdvp_spi_select(lcdvp_display* lcd, int active) {
    return with_display(lcd, [&](display& it) { it.spi_select(active != 0); });
}

int lcdvp_spi_transfer(lcdvp_display* lcd, uint8_t byte, int dc_level, uint8_t* answer) {
    return with_display(lcd, [&](display& it) {
        const std::uint8_t got = it.spi_transfer(byte, dc_level != 0);
        if (answer != nullptr) {
            *answer = got;
        }
    });
}

int lcdvp_i2c_write(lcdvp_display* lcd, uint8_t address, const uint8_t* bytes, size_t count) {
    return on_i2c(lcd, [&](display& it) {
        require_bytes(bytes, count);
        const bool addressed = it.i2c_start(address, false);
        bool acknowledged = addressed;
        for (std::size_t i = 0; addressed && i < count; ++i) {
            acknowledged = it.i2c_write(bytes[i]) && acknowledged;
        }
        it.i2c_stop();
        return acknowledged;
    });
}

int lcdvp_i2c_read(lcdvp_display* lcd, uint8_t address, uint8_t* bytes, size_t count) {
    return on_i2c(lcd, [&](display& it) {
        require_bytes(bytes, count);
        const bool addressed = it.i2c_start(address, true);
        std::generate_n(bytes, count,
                        [&] { return addressed ? it.i2c_read() : std::uint8_t{0xFF}; });
        it.i2c_stop();
        return addressed;
    });
}

int lcdvp_i2c_start(lcdvp_display* lcd, uint8_t address, int read) {
    return on_i2c(lcd, [&](display& it) { return it.i2c_start(address, read != 0); });
}

int lcdvp_i2c_write_byte(lcdvp_display* lcd, uint8_t byte) {
    return on_i2c(lcd, [&](display& it) { return it.i2c_write(byte); });
}

int lcdvp_i2c_read_byte(lcdvp_display* lcd, uint8_t* byte) {
    return with_display(lcd, [&](display& it) {
        required(byte, "byte");
        *byte = it.i2c_read();
    });
}

int lcdvp_i2c_stop(lcdvp_display* lcd) {
    return with_display(lcd, [](display& it) { it.i2c_stop(); });
}

// The board.

int lcdvp_set_pin(lcdvp_display* lcd, const char* pin, int level) {
    return with_display(lcd, [&](display& it) { it.set_pin(required(pin, "pin"), level != 0); });
}

int lcdvp_set(lcdvp_display* lcd, const char* name, const char* value) {
    return with_display(
        lcd, [&](display& it) { it.set(required(name, "name"), required(value, "value")); });
}

int lcdvp_allow(lcdvp_display* lcd, const char* rule) {
    return with_display(lcd, [&](display& it) { it.allow(required(rule, "rule")); });
}

// What it shows.

int lcdvp_get_dots(lcdvp_display* lcd, lcdvp_image* dots) {
    return with_display(lcd, [&](const display& it) {
        lcd->dots = it.dots();
        *required(dots, "dots") = view_of(lcd->dots);
    });
}

int lcdvp_get_pixels(lcdvp_display* lcd, lcdvp_image* pixels) {
    return with_display(lcd, [&](const display& it) {
        lcd->dots = it.pixels();
        *required(pixels, "pixels") = view_of(lcd->dots);
    });
}

int lcdvp_get_picture(lcdvp_display* lcd, lcdvp_image* picture) {
    return with_display(lcd, [&](const display& it) {
        lcd->picture = it.picture();
        *required(picture, "picture") = {lcd->picture.width, lcd->picture.height,
                                         lcd->picture.rgb.data()};
    });
}

int lcdvp_write_dots(lcdvp_display* lcd, const char* pgm_path) {
    return with_display(
        lcd, [&](const display& it) { write_pgm(it.dots(), netpbm_path(pgm_path, "pgm_path")); });
}

int lcdvp_write_pixels(lcdvp_display* lcd, const char* pgm_path) {
    return with_display(
        lcd, [&](const display& it) { write_pgm(it.pixels(), netpbm_path(pgm_path, "pgm_path")); });
}

int lcdvp_write_picture(lcdvp_display* lcd, const char* ppm_path) {
    return with_display(lcd, [&](const display& it) {
        write_ppm(it.picture(), netpbm_path(ppm_path, "ppm_path"));
    });
}

int lcdvp_peek(lcdvp_display* lcd, const char* name, int* value) {
    return with_display(lcd, [&](const display& it) {
        *required(value, "value") = it.peek(required(name, "name"));
    });
}

int lcdvp_peek_ram(lcdvp_display* lcd, const char* name, size_t address, int* value) {
    return with_display(lcd, [&](const display& it) {
        *required(value, "value") = it.peek(required(name, "name"), address);
    });
}

// What it costs, and which rules were broken.

int lcdvp_get_power(lcdvp_display* lcd, lcdvp_power* power) {
    return with_display(lcd, [&](const display& it) {
        const auto figures = it.summary().power;
        *required(power, "power") = {figures.current_uA, figures.average_uA, figures.energy_uJ};
    });
}

int lcdvp_begin_measuring(lcdvp_display* lcd) {
    return with_display(lcd, [](display& it) { it.begin_measuring(); });
}

int lcdvp_end_measuring(lcdvp_display* lcd) {
    return with_display(lcd, [](display& it) { it.end_measuring(); });
}

int lcdvp_get_findings(lcdvp_display* lcd, const lcdvp_finding** findings, size_t* count) {
    return with_display(lcd, [&](const display& it) {
        required(findings, "findings");
        required(count, "count");
        lcd->findings = it.findings();
        lcd->finding_views.clear();
        for (const lcdvp::finding& each : lcd->findings) {
            lcd->finding_views.push_back(view_of(each));
        }
        *findings = lcd->finding_views.data();
        *count = lcd->finding_views.size();
    });
}

const char* lcdvp_summary_json(lcdvp_display* lcd) {
    return guarded<const char*>(nullptr, [&] {
        required(lcd, "lcd");
        lcd->text = to_json(lcd->display.summary());
        return lcd->text.c_str();
    });
}

int lcdvp_write_summary(lcdvp_display* lcd, const char* json_path) {
    return with_display(lcd, [&](const display& it) {
        write_json(it.summary(), required(json_path, "json_path"));
    });
}

// Observers.

int lcdvp_on_finding(lcdvp_display* lcd,
                     void (*notify)(void* context, const lcdvp_finding* finding), void* context) {
    return with_display(lcd, [&](display& it) {
        if (!std::exchange(lcd->listens, true)) {
            it.on_finding([lcd](const lcdvp::finding& found) {
                if (lcd->notify != nullptr) {
                    const lcdvp_finding view = view_of(found);
                    lcd->notify(lcd->notify_context, &view);
                }
            });
        }
        lcd->notify = notify;
        lcd->notify_context = context;
    });
}

int lcdvp_set_where(lcdvp_display* lcd, const char* (*where)(void* context), void* context) {
    return with_display(lcd, [&](display& it) {
        if (where == nullptr) {
            it.set_where({});
            return;
        }
        it.set_where([where, context] {
            const char* const place = where(context);
            return std::string{place == nullptr ? "" : place};
        });
    });
}

int lcdvp_record(lcdvp_display* lcd, const char* path) {
    return with_display(lcd, [&](display& it) { it.record(required(path, "path")); });
}

int lcdvp_stop_recording(lcdvp_display* lcd) {
    return with_display(lcd, [](display& it) {
        if (!it.stop_recording()) {
            throw error{"a recording could not be written; standard error says which"};
        }
    });
}

// Checkpoints.

lcdvp_display* lcdvp_copy(lcdvp_display* lcd) {
    return new_display([&] { return required(lcd, "lcd")->display; });
}

int lcdvp_save(lcdvp_display* lcd, const uint8_t** bytes, size_t* count) {
    return with_display(lcd, [&](const display& it) {
        required(bytes, "bytes");
        required(count, "count");
        std::ostringstream out;
        it.save(out);
        lcd->text = out.str();
        *bytes = reinterpret_cast<const std::uint8_t*>(lcd->text.data());
        *count = lcd->text.size();
    });
}

lcdvp_display* lcdvp_load(const uint8_t* bytes, size_t count) {
    return new_display([&] {
        std::istringstream in{
            std::string{reinterpret_cast<const char*>(required(bytes, "bytes")), count}};
        return display::load(in);
    });
}
