#include "power/cell.hpp"

#include "power/interpolate.hpp"

namespace lcdvp::power {

cell::cell(std::vector<curve> curves, std::string basis)
    : curves_{std::move(curves)}, basis_{std::move(basis)} {}

cell::point cell::at(double used, double celsius) const {
    const auto read = [&](double point::*field) {
        return interpolate(curves_, &curve::celsius, celsius, [&](const curve& each) {
            return interpolate(each.points, &point::used, used,
                               [field](const point& known) { return known.*field; });
        });
    };
    return {used, read(&point::volts), read(&point::ohm)};
}

double cell::ampere_hours(double celsius) const {
    return interpolate(curves_, &curve::celsius, celsius,
                       [](const curve& each) { return each.ampere_hours; });
}

double cell::loss_per_year(double celsius) const {
    return interpolate(curves_, &curve::celsius, celsius,
                       [](const curve& each) { return each.loss_per_year; });
}

double cell::highest_v() const {
    double highest = 0;
    for (const curve& each : curves_) {
        for (const point& known : each.points) {
            highest = std::max(highest, known.volts);
        }
    }
    return highest;
}

double cell::nearest_celsius(double celsius) const {
    return std::clamp(celsius, curves_.front().celsius, curves_.back().celsius);
}

void cell::scale_capacity(double factor) {
    for (curve& each : curves_) {
        each.ampere_hours *= factor;
    }
}

} // namespace lcdvp::power
