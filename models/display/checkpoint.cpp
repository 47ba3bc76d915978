// A display as fields by name, and back. A field that a checkpoint lacks keeps the value of a new
// display, so a later release can add state and still open what this one has stored.

#include "display/access.hpp"

#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "display/checkpoint_file.hpp"
#include "display/registers.hpp"

namespace lcdvp {
namespace {

constexpr std::size_t number_bytes = 8;

class field_saver final : public state_visitor {
public:
    checkpoint::fields all;

private:
    void on_number(const field& about, std::int64_t& value) override {
        all[about.full_name()] =
            checkpoint::to_bytes(static_cast<std::uint64_t>(value), number_bytes);
    }
    void on_bytes(const field& about, span<std::uint8_t> bytes) override {
        all[about.full_name()].assign(bytes.begin(), bytes.end());
    }
    void on_text(const field& about, std::string& text) override { all[about.full_name()] = text; }
};

class field_loader final : public state_visitor {
public:
    explicit field_loader(checkpoint::fields all) : left_{std::move(all)} {}

    bool writes() const override { return true; }

    std::optional<std::string> take(const std::string& name) {
        auto found = left_.extract(name);
        return found ? std::optional{std::move(found.mapped())} : std::nullopt;
    }

    void require_all_taken() const {
        if (!left_.empty()) {
            throw error{cat("this release does not know its field ", quote(left_.begin()->first))};
        }
    }

private:
    static void require(bool holds, const field& about) {
        if (!holds) {
            throw error{cat(about.full_name(), " is out of range")};
        }
    }

    void on_number(const field& about, std::int64_t& value) override {
        if (const auto bytes = take(about.full_name())) {
            require(bytes->size() == number_bytes, about);
            value = static_cast<std::int64_t>(checkpoint::from_bytes(*bytes));
        }
        require(value >= about.min && value <= about.max, about);
    }

    void on_bytes(const field& about, span<std::uint8_t> cells) override {
        if (const auto bytes = take(about.full_name())) {
            require(bytes->size() == cells.size(), about);
            std::copy(bytes->begin(), bytes->end(), cells.begin());
            require(std::all_of(cells.begin(), cells.end(),
                                [&](std::uint8_t cell) { return cell <= about.max; }),
                    about);
        }
    }

    void on_text(const field& about, std::string& text) override {
        text = take(about.full_name()).value_or(text);
    }

    checkpoint::fields left_;
};

void save_board(const device& lcd, checkpoint::fields& to) {
    to["chip"] = lcd.variant().name;
    to["bus"] = lcd.bus().traits().name;
    for (const settings::value& each : lcd.settings().all()) {
        if (each.given) {
            to[cat("setting.", each.row->name)] = each.text;
        }
        if (each.file && !each.text.empty()) {
            to[cat("file.", each.row->name)] = lcd.settings().file({each.row->name});
        }
    }
}

display load_board(field_loader& from) {
    const chips::variant& kind = find_chip(from.take("chip").value_or(""));
    const bus_kind bus = wire::parse_bus(from.take("bus").value_or(""), kind.buses);
    const settings defaults = kind.default_settings();
    settings chosen = defaults;
    for (const settings::value& each : defaults.all()) {
        const std::string_view name = each.row->name;
        if (const auto text = from.take(cat("setting.", name))) {
            chosen.set(name, *text);
            chosen.provide_file(name, from.take(cat("file.", name)).value_or(""));
        }
    }
    return make_display(kind, bus, std::move(chosen));
}

} // namespace

checkpoint::fields fields_of(const chips::chip& chip) {
    field_saver saver;
    const_cast<chips::chip&>(chip).visit(saver);
    return std::move(saver.all);
}

void set_fields(chips::chip& chip, checkpoint::fields values) {
    field_loader loader{std::move(values)};
    chip.visit(loader);
}

void device::visit(state_visitor& v) {
    close_buffer();
    picoseconds time = now();
    v.internal("now", time, 0s, time_limit);
    v.in_group("bus", [&] { bus_.visit(v, chip_count()); });
    v.in_group("chip", [&] { chip_->visit(v); });
    v.in_group("panel", [&] { panel_.visit_load(v); });
    v.in_group("battery", [&] { battery_.visit_wiring(v); });
    if (v.writes()) {
        // This works out the scan's timing and the circuit. What else it changes is replaced below.
        follow_chip(true);
        timers_.move_to(time);
    }
    v.in_group("scan", [&] { scan_.visit(v, time); });
    v.in_group("supply", [&] { supply_.visit(v, time); });
    v.internal("panel", panel_);
    v.in_group("viewer", [&] { viewer_.visit(v, time); });
    v.internal("meter", meter_);
    v.in_group("battery", [&] { battery_.visit(v, time); });
    v.internal("checker", checker_);
    v.internal("monitor", monitor_);
    v.internal("place", place_);
    v.counter("untimed.transfers", untimed_.transfers);
    v.counter("untimed.bytes", untimed_.bytes);
    v.in_group("findings", [&] {
        log_.visit(v, [this](std::string_view name) -> const rule& { return rule_named(name); });
    });
    plan_events();
}

void display::save(std::ostream& out) const {
    field_saver saver;
    display copy = *this;
    copy.device_->visit(saver);
    saver.internal("selected", copy.selected_, 3, 1);
    save_board(*device_, saver.all);
    checkpoint::write(saver.all, out);
}

display display::load(std::istream& in) {
    field_loader loader{checkpoint::read(in)};
    try {
        display made = load_board(loader);
        made.device_->visit(loader);
        loader.internal("selected", made.selected_, 3, 1);
        made.device_->require_chips(made.selected_);
        loader.require_all_taken();
        return made;
    } catch (const error& cause) {
        throw error{cat("the checkpoint cannot be used: ", cause.what())};
    }
}

} // namespace lcdvp
