// A program that was written against the C API of 0.2, and calls all of it.

#include <lcdvp/lcdvp.h>

#include <stdio.h>
#include <string.h>

static int failures;

static void check(int holds, const char* what) {
    if (!holds) {
        printf("FAILED: %s; the last error is '%s'\n", what, lcdvp_last_error());
        ++failures;
    }
}

#define CHECK(condition) check(condition, #condition)
#define OK(call) check((call) == LCDVP_OK, #call)

static const char* place(void* context) {
    return (const char*)context;
}

static void count_finding(void* context, const lcdvp_finding* finding) {
    *(uint64_t*)context = finding->count;
}

static lcdvp_display* started(const char* settings) {
    static const uint8_t on[] = {0x24, 0x81, 0x21, 0x2F, 0xAF};
    lcdvp_display* lcd = lcdvp_open("st7567s", settings);
    uint64_t now = 0;
    OK(lcdvp_set_pin(lcd, "reset", 0));
    OK(lcdvp_wait_ns(lcd, 1000000));
    OK(lcdvp_set_pin(lcd, "reset", 1));
    OK(lcdvp_advance_to_ns(lcd, 11000000));
    OK(lcdvp_now_ns(lcd, &now));
    CHECK(now == 11000000);
    OK(lcdvp_command(lcd, on, sizeof on));
    return lcd;
}

static void transfers_and_pictures(void) {
    static const uint8_t shape[] = {0x01, 0x02};
    static const uint8_t home[] = {0xB0, 0x10, 0x00};
    lcdvp_display* lcd = started("bus=8080 glass_area=8x8+1+0");
    uint8_t read[3] = {0};
    lcdvp_image image = {0, 0, read};
    OK(lcdvp_select(lcd, "master"));
    OK(lcdvp_data(lcd, shape, sizeof shape));
    OK(lcdvp_command(lcd, home, sizeof home));
    OK(lcdvp_read_data(lcd, read, 3));
    CHECK(read[1] == 1 && read[2] == 2);
    OK(lcdvp_read_status(lcd, read, 1));
    OK(lcdvp_get_dots(lcd, &image));
    CHECK(image.width == 132 && image.height == 65 && image.bytes[132 + 1] == 255);
    OK(lcdvp_get_pixels(lcd, &image));
    CHECK(image.width == 8 && image.bytes[8] == 255);
    OK(lcdvp_get_picture(lcd, &image));
    OK(lcdvp_write_dots(lcd, "program-dots.pgm"));
    OK(lcdvp_write_pixels(lcd, "program-pixels.pgm"));
    OK(lcdvp_write_picture(lcd, "program.ppm"));

    lcdvp_display* copy = lcdvp_copy(lcd);
    const uint8_t* saved = read;
    size_t size = 0;
    int value = 0;
    OK(lcdvp_save(copy, &saved, &size));
    lcdvp_display* loaded = lcdvp_load(saved, size);
    OK(lcdvp_peek(loaded, "ev", &value));
    CHECK(value == 0x21);
    lcdvp_close(loaded);
    lcdvp_close(copy);
    lcdvp_close(lcd);
}

static void serial_buses(void) {
    static const uint8_t data[] = {0x40, 0x11};
    lcdvp_display* lcd = started("bus=i2c");
    lcdvp_wiring wiring = {"", 0, 0, 0, 0};
    uint8_t byte = 0;
    int value = 0;
    OK(lcdvp_get_wiring(lcd, &wiring));
    CHECK(strcmp(wiring.bus, "i2c") == 0 && wiring.clock_hz > 0);
    CHECK(wiring.command_address == 0x3F && wiring.data_address == 0x3F);
    OK(lcdvp_i2c_write(lcd, 0x3F, data, sizeof data));
    CHECK(lcdvp_i2c_write(lcd, 0x20, data, sizeof data) == LCDVP_NACK);
    OK(lcdvp_i2c_start(lcd, 0x3F, 0));
    OK(lcdvp_i2c_write_byte(lcd, 0x40));
    OK(lcdvp_i2c_write_byte(lcd, 0x22));
    OK(lcdvp_i2c_start(lcd, 0x3F, 1));
    OK(lcdvp_i2c_read_byte(lcd, &byte));
    OK(lcdvp_i2c_stop(lcd));
    OK(lcdvp_i2c_read(lcd, 0x3F, &byte, 1));
    OK(lcdvp_peek_ram(lcd, "ram", 1, &value));
    CHECK(value == 0x22);
    lcdvp_close(lcd);

    lcd = started("bus=spi4");
    OK(lcdvp_get_wiring(lcd, &wiring));
    OK(lcdvp_spi_select(lcd, 1));
    OK(lcdvp_spi_transfer(lcd, 0x5A, wiring.data_level, &byte));
    OK(lcdvp_peek_ram(lcd, "ram", 0, &value));
    CHECK(value == 0x5A);
    lcdvp_close(lcd);
}

static void observers_and_figures(void) {
    static const uint8_t undefined = 0xD5;
    static char line[] = "main.c:7";
    lcdvp_display* lcd = started("allow=unwritten-ram-shown");
    const lcdvp_finding* found;
    lcdvp_power power = {0, 0, 0};
    uint64_t told = 0;
    size_t count = 0;
    OK(lcdvp_on_finding(lcd, count_finding, &told));
    OK(lcdvp_set_where(lcd, place, line));
    OK(lcdvp_record(lcd, "program.lcd"));
    OK(lcdvp_command(lcd, &undefined, 1));
    OK(lcdvp_get_findings(lcd, &found, &count));
    CHECK(told == 1 && count > 0 && strcmp(found->rule, "undefined-command") == 0 &&
          strcmp(found->severity, "warning") == 0 && strcmp(found->where, line) == 0 &&
          found->time_s > 0.01 && *found->message != 0 && *found->fix != 0);
    OK(lcdvp_allow(lcd, "undefined-command"));
    OK(lcdvp_set(lcd, "vdd", "3.3V"));
    CHECK(lcdvp_set(lcd, "vdd", "3A") == LCDVP_FAILED);
    OK(lcdvp_begin_measuring(lcd));
    OK(lcdvp_wait_ns(lcd, 1000000000));
    OK(lcdvp_end_measuring(lcd));
    OK(lcdvp_get_power(lcd, &power));
    CHECK(power.current_uA > 0 && power.energy_uJ > 3.29 * power.average_uA &&
          power.energy_uJ < 3.31 * power.average_uA);
    CHECK(lcdvp_summary_json(lcd)[0] == '{');
    OK(lcdvp_write_summary(lcd, "program.json"));
    OK(lcdvp_stop_recording(lcd));
    lcdvp_close(lcd);
}

int main(void) {
    transfers_and_pictures();
    serial_buses();
    observers_and_figures();
    return failures == 0 ? 0 : 1;
}
