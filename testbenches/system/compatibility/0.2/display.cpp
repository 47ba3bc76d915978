// A program that was written against lcdvp::core of 0.2, and names all of its `display`.

#include <lcdvp/display.hpp>
#include <lcdvp/version.hpp>

#include <algorithm>
#include <iostream>
#include <sstream>

namespace {

using namespace std::chrono_literals;

int failures = 0;

void check(bool holds, const char* what) {
    std::cout << (holds ? "ok: " : "FAILED: ") << what << '\n';
    failures += holds ? 0 : 1;
}

lcdvp::display started(const lcdvp::settings_map& settings) {
    lcdvp::display lcd{"st7567s", settings};
    lcd.set_pin(lcdvp::pin::reset, false);
    lcd.wait(1ms);
    lcd.set_pin("reset", true);
    lcd.advance_to(lcd.now() + lcdvp::parse_time("10ms"));
    lcd.command({0x24, 0x81, 0x21, 0x2F, 0xAF});
    return lcd;
}

void transfers_and_copies() {
    lcdvp::display lcd = started({{"bus", "8080"}, {"glass_area", "8x8+1+0"}});
    const std::uint8_t home[] = {0xB0, 0x10, 0x00};
    const std::uint8_t second = 0x02;
    lcd.data({0x01});
    lcd.data(&second, 1);
    check(lcd.chip() == "st7567s" && lcd.peek("ev") == 0x21 && lcd.peek("ram", 1) == 2, "peek");
    check(lcd.dots().at(1, 1) == 255 && lcd.pixels().at(0, 1) == 255, "dots and pixels");

    std::uint8_t read[3] = {};
    lcd.command(home, sizeof home);
    lcd.read_data(read, 3);
    check(read[1] == 1 && read[2] == 2, "a read");
    lcd.read_status(read, 1);
    check(lcd.read_status() == read[0], "the status");

    const lcdvp::display before = lcd;
    std::stringstream store;
    lcd.save(store);
    lcd.command({0xA7});
    check(lcd.summary().display.inverse && lcd.dots() != before.dots(), "a copy");
    check(lcdvp::display::load(store).dots() == before.dots(), "a checkpoint");
    lcd = before;
    check(!lcd.summary().display.inverse, "an assignment");
}

void single_bytes() {
    lcdvp::display spi = started({{"bus", "spi4"}});
    spi.spi_select(true);
    spi.spi_transfer(0x5A, true);
    check(spi.peek("ram", 0) == 0x5A, "SPI");

    lcdvp::display i2c = started({{"bus", "i2c"}});
    const lcdvp::wiring wired = i2c.wiring();
    check(wired.addressing == lcdvp::i2c_addressing::control_byte, "the wiring");
    check(i2c.i2c_start(wired.address, false) && i2c.i2c_write(0x40) && i2c.i2c_write(0xA5), "I2C");
    i2c.i2c_start(wired.address, true);
    i2c.i2c_read();
    i2c.i2c_stop();
    check(i2c.peek("ram", 0) == 0xA5, "what I2C wrote");

    lcdvp::display pair{"hm17cm256", {{"chip_count", "2"}}};
    pair.select(lcdvp::chip_select::slave);
    pair.command({0xF0, 0x05});
    check(pair.peek("slave.ax") == 5 && pair.peek("ax") == 0, "a pair");
}

void observers_and_figures() {
    lcdvp::display lcd = started({{"battery", "cr2032"}, {"allow", "unwritten-ram-shown"}});
    std::string place;
    int pictures = 0;
    lcd.set_where([] { return std::string{"pc 0x1A4"}; });
    lcd.on_finding([&](const lcdvp::finding& found) { place = found.where; });
    lcd.on_picture_change([&](const lcdvp::picture&, lcdvp::picoseconds) { ++pictures; });
    lcd.record("display.log");
    lcd.command({0xD5});
    check(place == "pc 0x1A4" && lcd.findings().at(0).rule == "undefined-command", "a finding");
    lcd.allow("undefined-command");
    lcd.set("temperature", "30C");
    lcd.begin_measuring();
    lcd.wait(1s);
    lcd.end_measuring();
    check(lcd.stop_recording() && pictures > 0 && lcd.picture().width > 0, "observers");

    const lcdvp::summary all = lcd.summary();
    const auto& shown = all.display;
    const auto& glass = all.glass;
    const lcdvp::summary::battery_end end = all.battery.value();
    check(all.traffic.untimed == 0 && all.power.peak_uA >= all.power.average_uA, "the power");
    check(shown.start_line == 0 && !shown.mirror_x && !shown.mirror_y && !shown.all_on, "modes");
    check(all.part.typical && !all.part.description.empty() && !all.capture, "the part");
    check(!end.ends_by.empty() && !end.basis.empty() && end.end_V >= 0, "the battery");
    check(glass.basis.thresholds == "assumed" && glass.basis.steepness == "assumed" &&
              glass.basis.drift == "assumed" && glass.basis.response == "assumed",
          "the glass");
    std::cout << glass.flicker_dB << ' ' << glass.shade_step << ' ' << glass.readable_share << ' '
              << glass.time_to_readable_s.value_or(0) << ' ' << glass.lit_darkness << ' '
              << end.used_share << ' ' << all.part.assumed.size() << '\n';
    lcdvp::write_json(all, "display.json");
}

} // namespace

int main() {
    try {
        const std::vector<std::string> chips = lcdvp::chip_names();
        check(std::count(chips.begin(), chips.end(), "uc1701") == 1, "the chips");
        transfers_and_copies();
        single_bytes();
        observers_and_figures();
    } catch (const std::exception& cause) {
        check(false, cause.what());
    }
    std::cout << "lcdvp " << lcdvp::version << '\n';
    return failures == 0 ? 0 : 1;
}
