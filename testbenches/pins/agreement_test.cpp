// The finer levels change what can be seen, and never the result.

#include "core/text.hpp"
#include "cpu/cpu_stub.hpp"
#include "script/player.hpp"
#include "support/every_chip.hpp"
#include "support/files.hpp"
#include "systemc/state.hpp"

#include <lcdvp/bus_initiator.hpp>
#include <lcdvp/pins.hpp>

#include <gmock/gmock.h>

#include <list>
#include <random>

namespace lcdvp {
namespace {

using testing::ContainerEq;
using wire::channel;
using answers = std::vector<std::uint8_t>;
using firmware = std::function<void(host&, answers&)>;

struct result {
    lcdvp::dots dots;
    summary figures;
    answers read;
};

/// A CPU stub and a display, with or without pins between them.
class platform final : public sc_core::sc_module {
public:
    platform(const sc_core::sc_module_name& name, const device& made, bool with_pins,
             const firmware& program)
        : sc_module{name}, shared_{std::make_shared<kernel_device>(made)}, lcd_{"lcd", shared_},
          cpu_{"cpu", shared_->display, [this, program](host& bus) { run(bus, program); }} {
        if (with_pins) {
            wires_.emplace("wires", made.wiring().bus);
            driver_.emplace("bus", lcd_).bind(*wires_);
            pins_.emplace("pins", lcd_).bind(*wires_);
            cpu_.socket.bind(driver_->socket);
        } else {
            cpu_.socket.bind(bridge_.emplace("bus", lcd_.wiring()).socket);
            bridge_->display.bind(lcd_.socket);
        }
    }

    const result& finish() {
        while (!result_) {
            sc_core::sc_start();
            cpu_.rethrow();
        }
        return *result_;
    }

private:
    void run(host& bus, const firmware& program) {
        answers read;
        program(bus, read);
        result_ = {bus.display_now().dots(), bus.display_now().summary(), read};
    }

    std::shared_ptr<kernel_device> shared_;
    any_controller lcd_;
    cpu_stub cpu_;
    std::optional<bus_initiator> bridge_;
    std::optional<pin_initiator> driver_;
    std::optional<bus_wires> wires_;
    std::optional<chip_pins> pins_;
    std::optional<result> result_;
};

std::vector<std::string> findings_of(const result& run) {
    std::vector<std::string> all;
    for (const finding& each : run.figures.findings) {
        all.push_back(cat(each.rule, " x", each.count, " at ", decimal(each.time_s, 12), ' ',
                          each.where, ": ", each.message));
    }
    return all;
}

/// One program in all four combinations of `timing` and `pins`, side by side in one simulation.
class four_ways {
public:
    four_ways(const chips::model& model, bus_kind bus, settings chosen, const firmware& program) {
        sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
        sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
        tlm_utils::tlm_quantumkeeper::set_global_quantum({10, sc_core::SC_MS});
        for (const char* timing : {"lazy", "clocked"}) {
            chosen.set("timing", timing);
            for (const bool with_pins : {false, true}) {
                platforms_.emplace_back(
                    sc_core::sc_gen_unique_name(cat(timing, with_pins ? "_pins" : "").c_str()),
                    device{model, bus, chosen}, with_pins, program);
            }
        }
    }

    void expect_agreement() {
        const result& plain = platforms_.front().finish();
        EXPECT_GT(plain.figures.traffic.data_written, 0U);
        for (platform& each : platforms_) {
            SCOPED_TRACE(each.name());
            const result& fine = each.finish();
            EXPECT_TRUE(fine.dots == plain.dots);
            EXPECT_EQ(hex(fine.read), hex(plain.read));
            EXPECT_EQ(fine.figures.time_s, plain.figures.time_s);
            EXPECT_EQ(fine.figures.display.frames, plain.figures.display.frames);
            EXPECT_THAT(findings_of(fine), ContainerEq(findings_of(plain)));
            EXPECT_NEAR(fine.figures.power.energy_uJ / plain.figures.power.energy_uJ, 1, 1e-5);
            EXPECT_NEAR(fine.figures.traffic.wire_time_s / plain.figures.traffic.wire_time_s, 1,
                        1e-3);
        }
    }

private:
    std::list<platform> platforms_;
};

void random_traffic(host& bus, answers& read, unsigned seed) {
    std::mt19937 random{seed};
    const auto bytes = [&](std::size_t count) {
        answers drawn(count);
        std::generate(drawn.begin(), drawn.end(), std::ref(random));
        return drawn;
    };
    const auto read_some = [&] {
        answers given(2);
        bus.read(static_cast<channel>(random() % 2), given);
        read.insert(read.end(), given.begin(), given.end());
    };
    const auto* chips = bus.display().settings().find("chip_count");
    make_driver(bus)->init();
    bus.wait(30ms);
    for (int step = 0; step < 400; ++step) {
        const auto choice = random() % 100;
        if (choice < 3) {
            // On SPI this lets a UC1617s be read, and makes it drop a byte that follows.
            const answers ask{0xFE, 0xE3};
            bus.write(channel::command, byte_span{ask}.first(1 + random() % 2));
            for (auto count = random() % 3; count > 0; --count) {
                read_some();
            }
        } else if (choice < 35) {
            bus.write(channel::command, bytes(1 + random() % 3));
        } else if (choice < 65) {
            bus.write(channel::data, bytes(2 + random() % 12 * 2));
        } else if (choice < 77) {
            read_some();
        } else if (choice < 94) {
            bus.wait(1ns * (random() % (choice < 88 ? 2'000 : 20'000'000)));
        } else if (choice < 95) {
            bus.set_pin(pin::reset, false);
            bus.write(channel::command, bytes(random() % 2));
            bus.set_pin(pin::reset, true);
        } else if (choice < 96) {
            bus.display().set("vdd", random() % 2 == 0 ? "2.6" : "3.3", bus.now());
        } else if (bus.display().wiring().bus == bus_kind::i2c) {
            bus.write_i2c(static_cast<std::uint8_t>(0x36 + random() % 6), bytes(random() % 3));
        } else if (chips != nullptr) {
            bus.select(static_cast<wire::chip_select>(1 + random() % 3));
        }
    }
    bus.wait(300ms);
}

struct chip_on_bus {
    const chips::model* model;
    bus_kind bus;
};

std::vector<chip_on_bus> every_chip_on_every_bus() {
    std::vector<chip_on_bus> all;
    for (const chips::model* model : catalogue()) {
        for (const bus_kind bus : model->buses) {
            all.push_back({model, bus});
        }
    }
    return all;
}

class every_bus : public testing::TestWithParam<chip_on_bus> {};

TEST_P(every_bus, random_traffic_ends_the_same_at_every_level) {
    settings chosen = GetParam().model->default_settings();
    if (chosen.find("chip_count") != nullptr) {
        chosen.set("chip_count", "2");
    }
    std::list<four_ways> runs;
    for (unsigned seed = 1; seed <= 3; ++seed) {
        runs.emplace_back(*GetParam().model, GetParam().bus, chosen,
                          [seed](host& bus, answers& read) { random_traffic(bus, read, seed); });
    }
    for (four_ways& run : runs) {
        run.expect_agreement();
    }
}

INSTANTIATE_TEST_SUITE_P(agreement, every_bus, testing::ValuesIn(every_chip_on_every_bus()),
                         [](const auto& each) {
                             return cat(test::identifier(each.param.model->name), '_',
                                        wire::traits_of(each.param.bus).name);
                         });

TEST(agreement, every_recording_ends_the_same_at_every_level) {
    const std::string folder = test::sample_path("recordings");
    if (folder.empty()) {
        GTEST_SKIP() << "no samples";
    }
    const std::string index = test::read_file(folder + "/index.csv");
    std::list<std::pair<std::string, four_ways>> runs;
    for (const std::string_view line :
         split(std::string_view{index}.substr(index.find('\n') + 1), '\n')) {
        const std::vector<std::string_view> fields = split(line, ',');
        if (fields.empty()) {
            continue;
        }
        const chips::model& model = find_chip(fields[1]);
        settings chosen = model.default_settings();
        if (const auto assignment = split(fields[3], '='); !assignment.empty()) {
            chosen.set(assignment[0], assignment[1]);
        }
        const std::string path = cat(folder, '/', fields[0], ".lcd");
        runs.emplace_back(path, four_ways{model, wire::parse_bus(fields[2], model.buses), chosen,
                                          [path](host& bus, answers& /*read*/) {
                                              script::image_cache images;
                                              script::player{bus, images}.stream(path);
                                              bus.wait(300ms);
                                          }});
    }
    EXPECT_GT(runs.size(), 30U);
    for (auto& [path, run] : runs) {
        SCOPED_TRACE(path);
        run.expect_agreement();
    }
}

} // namespace
} // namespace lcdvp
