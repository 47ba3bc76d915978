// A platform that names what 0.2 added for SystemC, for image files and for the window. It has no
// `sc_main`, so that it can be compiled with the test.

#include <lcdvp/bus_initiator.hpp>
#include <lcdvp/image.hpp>
#include <lcdvp/st7565r.hpp>
#include <lcdvp/st7567a.hpp>
#include <lcdvp/st7567s.hpp>
#include <lcdvp/uc1701.hpp>
#include <lcdvp/window.hpp>

#include <tlm_utils/simple_initiator_socket.h>

namespace platform_for_0_2 {

struct cpu : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<cpu> out{"out"};

    SC_CTOR(cpu) { SC_THREAD(run); }

    void run() {
        unsigned char volume[] = {0x81, 0x15};
        sc_core::sc_time delay{20, sc_core::SC_MS};
        tlm::tlm_generic_payload payload;
        payload.set_write();
        payload.set_data_ptr(volume);
        payload.set_data_length(sizeof volume);
        payload.set_streaming_width(sizeof volume);
        out->b_transport(payload, delay);
    }
};

/// This is only compiled, as it would wait for a person.
void watch(lcdvp::display& lcd) {
    lcdvp::window_options options;
    options.title = "my board";
    options.real_time = true;
    lcdvp::window shown{lcd, options};
    shown.refresh();
    if (shown.is_open()) {
        shown.wait_until_closed();
    }
}

/// Writes its files with `prefix` before their names, and returns whether all went as it should.
bool run(const std::string& prefix) {
    lcdvp::st7565r::config on_three;
    on_three.duty = 33;
    on_three.boost = 3;
    lcdvp::st7567s::config on_i2c;
    on_i2c.bus = lcdvp::bus_kind::i2c;
    on_i2c.i2c_address = 0x3C;
    const lcdvp::st7565r first{"first", on_three};
    const lcdvp::st7567s second{"second", on_i2c};
    const lcdvp::st7567a third{"third", lcdvp::st7567a_config{}};
    const lcdvp::basic_uc1701<32> fourth{"fourth"};
    const lcdvp::any_controller wrapped{"wrapped", lcdvp::display{"uc1617s"}};

    lcdvp::any_controller lcd{"lcd", "st7567a", {{"bus", "spi4"}}};
    lcdvp::bus_initiator bridge{"bridge", lcd.wiring()};
    cpu host{"host"};
    host.out.bind(bridge.socket);
    bridge.display.bind(lcd.socket);
    bridge.set_clock(2e6);

    sc_core::sc_trace_file* trace = sc_core::sc_create_vcd_trace_file((prefix + "trace").c_str());
    sc_trace(trace, lcd, "lcd");
    lcdvp::gif_recorder film{lcd.display(), prefix + "film.gif"};
    sc_core::sc_start(30, sc_core::SC_MS);
    film.finish();
    sc_core::sc_close_vcd_trace_file(trace);
    lcdvp::write_png(lcd.picture(), prefix + "glass.png");
    lcdvp::write_png(lcd.dots(), prefix + "dots.png");

    return lcd.display().peek("ev") == 0x15 && first.summary().display.duty == 33 &&
           second.wiring().address == 0x3C && third.display().chip() == "st7567a" &&
           fourth.display().chip() == "uc1701" && wrapped.dots().width() == 128;
}

} // namespace platform_for_0_2
