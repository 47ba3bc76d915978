// The names that users type and read, against the lists of all releases.

#include "cli/subcommands.hpp"
#include "core/pins.hpp"
#include "core/text.hpp"
#include "display/access.hpp"
#include "display/catalogue.hpp"
#include "display/modules.hpp"
#include "display/registers.hpp"
#include "power/cell.hpp"
#include "stimulus/script/parser.hpp"
#include "support/cli_fixture.hpp"

#include <nlohmann/json.hpp>

#include <set>

namespace lcdvp::test {
namespace {

class public_names : public cli_fixture {
protected:
    template <class... Parts>
    void add(const Parts&... parts) {
        present.insert(cat(parts...));
    }

    void add_tables() {
        for (const cli::subcommand& each : cli::subcommands()) {
            add("command ", each.name);
            for (const auto table : each.options) {
                for (const cli::option& row : table) {
                    add("option ", each.name, " --", row.name);
                }
            }
        }
        for (const std::string_view keyword : script::parser::keywords()) {
            add("statement ", keyword);
        }
        for (const setting& row : chips::common_settings()) {
            add("setting all ", row.name);
        }
        for (const rule* each : all_rules()) {
            add("rule ", each->name);
        }
        for (const known_module& each : known_modules()) {
            add("module ", each.name);
        }
        for (const std::string_view cell : split(power::known_cell_names, ',')) {
            add("battery ", cell);
        }
    }

    void add_chip(const chips::variant& chip) {
        for (const std::string_view alias : chip.aliases) {
            add("alias ", chip.name, ' ', alias);
        }
        for (const bus_kind bus : chip.buses) {
            add("bus ", chip.name, ' ', wire::traits_of(bus).name);
        }
        for (const pin each : chip.pins) {
            add("pin ", chip.name, ' ', name_of(each));
        }
        for (const auto table : {chip.own_settings, chip.part_settings()}) {
            for (const setting& row : table) {
                add("setting ", chip.name, ' ', row.name);
            }
        }
        const display lcd{chip.name};
        const register_names inside = registers_of(device_of(lcd).chip());
        for (const std::string& name : inside.registers) {
            add("register ", chip.name, ' ', name);
        }
        for (const auto& memory : inside.memories) {
            add("memory ", chip.name, ' ', memory.first);
        }
        add_json("run", cat("run /dev/null --set battery=cr2032 --chip ", chip.name));
    }

    /// Each command brings out fields and columns that the others lack.
    void add_outputs() {
        add_json("run", "run --chip hem-ic1 --csv power.csv --vcd bus.vcd --hold 300ms");
        add_columns("trace-column", "power.csv");
        add_json("run", "replay bus.vcd --chip hem-ic1 --sample-rate 1GHz");
        folder.write("i2c.csv", "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
                                "0.012,1,0x38,0x1C,Write,ACK\n");
        add_json("run", "replay i2c.csv --chip hd66717 --bus i2c");

        const std::string sweep = "sweep --chip hem-ic1 --set glass_vop=8.5V --csv a.csv ";
        for (const char* question :
             {"--vary volume=1",
              "--corner temperature=25 --adapt volume=31,32 --require 'margin>0'",
              "--vary volume=32 --require look=good --parts 8 --spread glass_vop=30% --trim "
              "bias=9"}) {
            add_json("sweep", sweep + question);
            add_columns("column", "a.csv");
        }
    }

    void add_c_names() {
        const std::string header = shell_word(source_path("models/c/include/lcdvp/lcdvp.h"));
        const std::string found = output_of(R"(grep -oE '\blcdvp_\w+' )" + header);
        for (const std::string_view name : split(trim(found), '\n')) {
            add("c ", name);
        }
    }

    std::set<std::string> present;

private:
    void add_json(std::string_view kind, const std::string& arguments) {
        add_fields(nlohmann::json::parse(output_of("lcdvp " + arguments + " --json -")),
                   cat("json ", kind));
    }

    /// The members of `settings` and `channels` are names of other kinds.
    void add_fields(const nlohmann::json& value, const std::string& path) {
        if (value.is_array() && !value.empty()) {
            add_fields(value.front(), path);
        } else if (value.is_object()) {
            for (const auto& [name, inner] : value.items()) {
                add(path, '.', name);
                if (name != "settings" && name != "channels") {
                    add_fields(inner, cat(path, '.', name));
                }
            }
        }
    }

    void add_columns(std::string_view kind, const std::string& file) {
        const std::string header = output_of("head -n 1 " + file);
        for (const std::string_view column : split(header, ',')) {
            add(kind, ' ', column);
        }
    }
};

TEST_F(public_names, none_is_gone_and_none_is_new_by_accident) {
    add_tables();
    for (const chips::variant* chip : catalogue()) {
        add_chip(*chip);
    }
    add_outputs();
    add_c_names();

    const std::string list = output_of(
        cat("cat ", shell_word(source_path("testbenches/system/compatibility")), "/*/names.txt"));
    const auto lines = split(trim(list), '\n');
    const std::set<std::string> promised{lines.begin(), lines.end()};
    for (const std::string& name : promised) {
        EXPECT_EQ(present.count(name), 1U) << "gone: " << name;
    }
    for (const std::string& name : present) {
        EXPECT_EQ(promised.count(name), 1U) << "not in any names.txt: " << name;
    }
}

} // namespace
} // namespace lcdvp::test
