// What a device shows: its dots, and how dark they turn the glass.

#include "display/device.hpp"

namespace lcdvp {
namespace {

/// Gives `out` what `convert` makes of each dot's RMS voltage, row after row.
template <class Value, class Convert>
void convert_voltages(const device& lcd, const dots& driven, Value* out, const Convert& convert) {
    const glass::drive driving = lcd.drive();
    std::array<Value, 256> multiplexed{};
    for (std::size_t value = 0; value < multiplexed.size(); ++value) {
        multiplexed[value] = convert(driving.rms(static_cast<double>(value) / 255));
    }

    // A row that is never selected sees only the segments' swing.
    const Value unselected = convert(driving.vlcd / driving.bias);
    const Value static_lit = convert(lcd.board().vdd);
    const Value static_unlit = convert(0);

    for (int y = 0; y < driven.height(); ++y) {
        const auto convert_row = [&](const auto& value_of) {
            out = std::transform(driven.row(y), driven.row(y) + driven.width(), out, value_of);
        };
        const int line = lcd.chip().line_of_row(y);
        if (line == chips::chip::not_scanned) {
            out = std::fill_n(out, driven.width(), unselected);
        } else if (line == chips::chip::static_drive) {
            convert_row([&](std::uint8_t value) { return value != 0 ? static_lit : static_unlit; });
        } else {
            convert_row([&](std::uint8_t value) { return multiplexed[value]; });
        }
    }
}

} // namespace

dots device::draw(const chips::chip& source, const chips::frame_time& at) const {
    lcdvp::dots drawn{geometry_.width, geometry_.height};
    for (int y = 0; y < geometry_.height; ++y) {
        if (scan_.timing().on || source.line_of_row(y) == chips::chip::static_drive) {
            source.draw_row(y, at, drawn.row(y));
        }
    }
    return drawn;
}

dots device::dots() const {
    return draw(chip(), {now(), scan_.locate(now()).frame});
}

const glass::painter& device::painter() const {
    if (painter_ == nullptr) {
        painter_ = std::make_shared<glass::painter>(chip_->pixel_layout(), panel_.mounting());
    }
    return *painter_;
}

viewer device::seen() const {
    viewer until_now = viewer_;
    until_now.advance(panel_, supply_, now());
    return until_now;
}

dots device::darkness(const lcdvp::dots& driven) const {
    const glass::crystal crystal = panel_.crystal();
    lcdvp::dots dark{driven.width(), driven.height()};
    convert_voltages(*this, driven, dark.row(0), [&](double rms_v) {
        return static_cast<std::uint8_t>(
            std::lround(255 * crystal.darkness(rms_v, board_.celsius)));
    });
    return dark;
}

glass::dot_voltages device::voltages(const lcdvp::dots& driven) const {
    glass::dot_voltages all{glass::at_temperature(panel_.crystal(), board_.celsius),
                            response_s(),
                            driven.width(),
                            driven.height(),
                            {}};
    all.rms_v.resize(static_cast<std::size_t>(driven.row(driven.height()) - driven.row(0)));
    convert_voltages(*this, driven, all.rms_v.data(), [](double rms_v) { return rms_v; });
    return all;
}

} // namespace lcdvp
