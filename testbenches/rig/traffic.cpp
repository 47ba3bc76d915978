#include "rig/traffic.hpp"

#include "core/text.hpp"
#include "device/catalogue.hpp"

#include <random>

namespace lcdvp::test {
namespace {

/// What keeps a chip's random traffic meaning the same on all its buses.
struct profile {
    std::string_view chip;
    bool (*avoided)(std::uint8_t command); ///< as a code and as an argument
    std::string_view ending;               ///< ends any open command, and shows the RAM
    picoseconds busy;                      ///< the longest execution time
};

constexpr profile profiles[] = {
    {"hem-ic1", [](std::uint8_t) { return false; }, "E3 A4 AF", 0s},
};

const profile& profile_of(const chips::model& chip) {
    for (const profile& each : profiles) {
        if (each.chip == chip.name) {
            return each;
        }
    }
    throw std::logic_error{cat("no traffic profile for ", chip.name)};
}

constexpr std::size_t longest_run = 200;
constexpr picoseconds start_slot = 5s;
constexpr picoseconds byte_slot = 137us; // I2C at 100 kHz takes 90 us, and 200 us to open and close

} // namespace

std::vector<step> random_traffic(const chips::model& chip, unsigned seed, int steps) {
    const profile& rules = profile_of(chip);
    std::mt19937 random{seed};
    const auto byte = [&] { return static_cast<std::uint8_t>(random()); };
    std::vector<step> traffic;
    for (int i = 0; i < steps; ++i) {
        const auto draw = random() % 100;
        step next{draw < 55   ? step::kind::command
                  : draw < 99 ? step::kind::data
                              : step::kind::reset,
                  {}};
        if (next.is == step::kind::data) {
            next.sent.resize(2 + 2 * (random() % (rules.busy > 0s ? 4 : longest_run / 2)));
            std::generate(next.sent.begin(), next.sent.end(), byte);
        } else if (next.is == step::kind::command) {
            for (const auto count = 1 + random() % 4; next.sent.size() < count;) {
                if (const std::uint8_t code = byte(); !rules.avoided(code)) {
                    next.sent.push_back(code);
                }
            }
        }
        traffic.push_back(std::move(next));
    }
    traffic.push_back({step::kind::command, parse_hex(rules.ending)});
    return traffic;
}

void play(host& bus, const std::vector<step>& steps, pace manner) {
    const profile& rules = profile_of(bus.display().model());
    const auto firmware = make_driver(bus);
    picoseconds slot_end = bus.now();
    const auto in_slot = [&](picoseconds length, const auto& action) {
        action();
        slot_end += length;
        if (bus.now() > slot_end) {
            throw std::logic_error{"a step of random traffic overran its slot"};
        }
        bus.wait(slot_end - bus.now());
    };

    in_slot(start_slot, [&] { firmware->init(); });
    for (const step& each : steps) {
        if (each.is == step::kind::reset) {
            in_slot(start_slot, [&] { firmware->init(); });
            continue;
        }
        const auto on = each.is == step::kind::data ? wire::channel::data : wire::channel::command;
        const std::size_t word = on == wire::channel::data
                                     ? wire::traits_of(bus.display().wiring().bus).word_bytes()
                                     : 1;
        const byte_span all = each.sent;
        if (rules.busy > 0s) {
            for (const std::uint8_t& one : all) {
                in_slot(3 * byte_slot + rules.busy, [&] { bus.write(on, {&one, 1}); });
            }
            continue;
        }
        in_slot(3 * byte_slot * static_cast<int>(all.size()), [&] {
            const std::size_t size = manner == pace::bursts ? all.size() : word;
            for (std::size_t i = 0; i < all.size(); i += size) {
                bus.write(on, all.subspan(i).first(size));
            }
        });
    }
    bus.wait(1s);
}

std::string chip_on_bus::name() const {
    std::string text = cat(chip->name, '_', wire::traits_of(bus).name);
    std::replace(text.begin(), text.end(), '-', '_');
    return text;
}

std::vector<chip_on_bus> every_chip_on_every_bus() {
    std::vector<chip_on_bus> pairs;
    for (const chips::model* chip : catalogue()) {
        for (const bus_kind bus : chip->buses) {
            pairs.push_back({chip, bus});
        }
    }
    return pairs;
}

} // namespace lcdvp::test
