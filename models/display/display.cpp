// The public class: it checks its arguments, and gives each call the time of the display's clock.

#include "display/access.hpp"

#include "core/pins.hpp"
#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "display/registers.hpp"

namespace lcdvp {
namespace {

[[gnu::noinline]] void transfer(device& lcd, wire::direction way, wire::channel on,
                                const std::uint8_t* bytes, std::size_t count, chip_select chips) {
    if (count > 0 && bytes == nullptr) {
        throw error{cat("a transfer of ", count, " bytes was given a null pointer")};
    }
    // A transfer has one span for both directions, and a write leaves it alone.
    const span<std::uint8_t> meant{const_cast<std::uint8_t*>(bytes), count};
    wire::word_packer packer{lcd.wiring().bus};
    packer.require_whole_words(on, count);
    if (count == 0) {
        return;
    }
    const wire::transfer burst{way, on, packer.pack(on, meant),
                               wire::framing_for(lcd.wiring(), lcd.bus_clock(), chips)};
    const bool acknowledged = lcd.transfer(burst, lcd.now()).acknowledged;
    if (way == wire::direction::read && acknowledged) {
        packer.unpack(on, meant);
    } else if (way == wire::direction::read) {
        std::fill(meant.begin(), meant.end(), 0xFF);
    }
}

} // namespace

std::vector<std::string> chip_names() {
    std::vector<std::string> names;
    for (const chips::variant* chip : catalogue()) {
        names.emplace_back(chip->name);
    }
    return names;
}

display::display(std::unique_ptr<device> made) : device_{std::move(made)} {}

display::display(const display& other)
    : device_{std::make_unique<device>(*other.device_)}, selected_{other.selected_} {}

display::display(display&& other) noexcept = default;

display& display::operator=(const display& other) {
    if (device_ == nullptr) {
        device_ = std::make_unique<device>(*other.device_);
    } else if (this != &other) {
        *device_ = *other.device_;
    }
    selected_ = other.selected_;
    return *this;
}

display::~display() = default;

std::string_view display::chip() const {
    return device_->variant().name;
}

wiring display::wiring() const {
    return device_->wiring();
}

picoseconds display::now() const {
    return device_->now();
}

void display::check_seconds(double seconds) {
    if (!(seconds >= 0)) {
        throw error{cat("wait and advance_to take a time of 0 or more, and not ", seconds, " s")};
    }
    require_within_limit(from_seconds(seconds));
}

void display::pass(picoseconds span) {
    device_->advance_to(after(now(), span));
}

void display::pass_until(picoseconds time) {
    device_->advance_to(time);
}

void display::command(const std::uint8_t* bytes, std::size_t count) {
    transfer(*device_, wire::direction::write, wire::channel::command, bytes, count, selected_);
}

void display::data(const std::uint8_t* bytes, std::size_t count) {
    if (count == 1 && bytes != nullptr && device_->bus().bytes_are_words() &&
        device_->can_buffer(1, selected_, extent::whole, now())) {
        device_->write_buffered({bytes, 1}, now());
        return;
    }
    transfer(*device_, wire::direction::write, wire::channel::data, bytes, count, selected_);
}

void display::read_data(std::uint8_t* bytes, std::size_t count) {
    transfer(*device_, wire::direction::read, wire::channel::data, bytes, count, selected_);
}

void display::read_status(std::uint8_t* bytes, std::size_t count) {
    transfer(*device_, wire::direction::read, wire::channel::command, bytes, count, selected_);
}

std::uint8_t display::read_status() {
    std::uint8_t status = 0;
    read_status(&status, 1);
    return status;
}

void display::select(chip_select chips) {
    device_->require_chips(chips);
    selected_ = chips;
}

void display::spi_select(bool active) {
    device_->spi_select(active, selected_, now());
}

std::uint8_t display::spi_transfer(std::uint8_t byte, bool rs) {
    if (device_->can_buffer_spi(rs, selected_, now())) {
        device_->write_buffered({&byte, 1}, now());
        return device::byte_result{}.answer;
    }
    return device_->spi_transfer(byte, rs, selected_, now()).answer;
}

bool display::i2c_start(std::uint8_t address, bool read) {
    return device_->i2c_start(address, read, now()).acknowledged;
}

bool display::i2c_write(std::uint8_t byte) {
    if (device_->can_buffer_i2c(now())) {
        device_->write_buffered({&byte, 1}, now());
        return true;
    }
    return device_->i2c_write(byte, now()).acknowledged;
}

std::uint8_t display::i2c_read() {
    return device_->i2c_read(now()).answer;
}

void display::i2c_stop() {
    device_->i2c_stop(now());
}

void display::set_pin(pin which, bool level) {
    device_->set_pin(which, level, now());
}

void display::set_pin(std::string_view name, bool level) {
    set_pin(parse_pin(name, device_->variant().pins), level);
}

void display::set(std::string_view name, std::string_view value) {
    device_->set(name, value, now());
}

void display::begin_measuring() {
    device_->begin_measuring(now());
}

void display::end_measuring() {
    device_->end_measuring(now());
}

void display::allow(std::string_view rule) {
    device_->allow(rule);
}

bool display::stop_recording() {
    return device_->stop_recording();
}

void display::on_finding(std::function<void(const finding&)> callback) {
    if (callback) {
        device_->log().hooks.listeners.push_back(std::move(callback));
    }
}

void display::set_where(std::function<std::string()> place) {
    device_->log().hooks.where = std::move(place);
}

dots display::dots() const {
    return device_->dots();
}

dots display::pixels() const {
    return device_->panel().mounting().apply(dots());
}

picture display::picture() const {
    return device_->picture();
}

std::vector<finding> display::findings() const {
    return device_->findings();
}

summary display::summary() const {
    return device_->summary();
}

int display::peek(std::string_view name) const {
    return lcdvp::peek(device_->chip(), name, std::nullopt);
}

int display::peek(std::string_view name, std::size_t address) const {
    return lcdvp::peek(device_->chip(), name, address);
}

} // namespace lcdvp
