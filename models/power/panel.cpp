#include "power/panel.hpp"

#include <cmath>

namespace lcdvp::power {

panel_load load_of(const circuit& parts, const scan_timing& scan, double transitions) {
    if (!scan.on || !parts.divider.followers_on) {
        return {};
    }
    const outputs& out = parts.outputs;
    const double bias = parts.divider.bias;
    const double columns = out.columns * out.banks;
    const double row_f = out.panel_f / out.rows + out.stray_f;
    const double column_f = out.panel_f / columns + out.stray_f;
    const double inversions =
        scan.inversion_lines == 0 ? 1 : static_cast<double>(scan.duty) / scan.inversion_lines;

    // Each scanned row is taken from its idle level to the selected one, once in a frame.
    const double selects = scan.duty * out.banks * row_f * (1 - 1 / bias);

    // An inversion adds a transition to each column that had none there, and cancels the others.
    // Every second transition is upwards, and draws charge.
    const double moves = transitions + inversions * (columns - 2 * transitions / scan.duty);
    const double segments = std::max(moves, 0.0) / 2 * column_f * 2 / bias;

    // Where the idle level moves at an inversion, rows and columns go together: the glass sees
    // nothing of it, but every output charges its own capacitance.
    const auto& [plus, minus] = *out.scheme;
    const double shift = std::abs(plus.com_idle.share(bias) - minus.com_idle.share(bias));
    const double shifts =
        out.pays_for_shifts ? inversions / 2 * (out.rows + columns) * out.stray_f * shift : 0;

    return {(selects + shifts) * scan.frame_hz(), segments * scan.frame_hz()};
}

} // namespace lcdvp::power
