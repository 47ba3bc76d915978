// Value change dumps (IEEE 1364, section 18), from simulators, from sigrok and from `lcdvp run`.

#include "core/digits.hpp"
#include "core/text.hpp"
#include "stimulus/capture/formats.hpp"
#include "stimulus/capture/limits.hpp"
#include "stimulus/capture/times.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <deque>
#include <unordered_map>

namespace lcdvp::capture {
namespace {

using wire::level;

// With the letters of VHDL's std_logic.
std::optional<level> level_of(char letter) {
    switch (letter) {
    case '0':
    case 'l':
    case 'L':
        return level::low;
    case '1':
    case 'h':
    case 'H':
        return level::high;
    case 'z':
    case 'Z':
        return level::z;
    default:
        return contains("xXuUwW-", {&letter, 1}) ? std::optional{level::x} : std::nullopt;
    }
}

// Takes "[7:0]" off the name of a vector. A single bit keeps its index, as in "d[3]".
void take_range(channel& vector) {
    const std::string_view name = vector.name;
    const auto open = name.rfind('[');
    const auto colon = name.rfind(':');
    if (open == std::string_view::npos || colon == std::string_view::npos || colon < open ||
        name.back() != ']') {
        return;
    }
    const auto left = parse_digits<std::int16_t>(name.substr(open + 1, colon - open - 1));
    const auto right = parse_digits<std::int16_t>(name.substr(colon + 1, name.size() - colon - 2));
    if (left && right) {
        vector.first_index = *right;
        vector.index_step = *left < *right ? -1 : 1;
        vector.name = trim(name.substr(0, open));
    }
}

// "Channel_3" or "DIO 3", which no simulator would write.
bool has_analysers_name(const channel& which) {
    const std::string_view name = which.name;
    return which.width == 1 &&
           ((starts_with(name, "Channel") && is_digits(without_marks(name.substr(7)))) ||
            (starts_with(name, "DIO ") && is_digits(name.substr(4))));
}

class vcd final : public waveform {
public:
    vcd(text_file file, std::optional<double> sample_rate_hz) : file_{std::move(file)} {
        about_.file = file_.name();
        about_.format = "a VCD";
        about_.timing = timing::unstated;
        about_.sample_rate_hz = sample_rate_hz;
        read_declarations();
        if (about_.sample_rate_hz ||
            std::any_of(about_.channels.begin(), about_.channels.end(), has_analysers_name)) {
            about_.timing = timing::sampled;
        }
        if (tick_fs_ == 0) {
            count_samples(sample_rate_hz.has_value());
            return;
        }
        // A timescale that holds the sample period exactly rounds nothing.
        const double tick_ps = static_cast<double>(tick_fs_) / 1000;
        if (about_.sample_rate_hz ? std::fmod(period_ps(about_), tick_ps) != 0
                                  : about_.timing != timing::exact) {
            about_.rounding = picoseconds{std::llround(tick_ps)};
        }
    }

    void connect(span<const tap> taps) override {
        for (const tap& each : taps) {
            nets_[about_.channels[each.channel].net].push_back(each);
            now_.set(each.role, level::x);
        }
    }

    bool read(std::vector<wire::sample>& samples) override {
        const std::size_t enough = samples.size() + batch;
        while (samples.size() < enough) {
            const std::string_view word = next_word();
            if (word.empty()) {
                emit(samples);
                return false;
            }
            if (word.front() == '#') {
                move_to(word, samples);
            } else if (word.front() == '$') {
                take_keyword(word);
            } else {
                take_change(word, samples);
            }
        }
        return true;
    }

    picoseconds end() const override { return axis_.latest(); }

private:
    /// Empty at the end of the file. A word is valid until the next one is taken.
    std::string_view next_word() {
        const auto is_blank = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
        for (;;) {
            const auto* const first = std::find_if_not(row_.begin(), row_.end(), is_blank);
            const auto* const last = std::find_if(first, row_.end(), is_blank);
            row_ = {last, static_cast<std::size_t>(row_.end() - last)};
            if (first != last || !file_.next(row_)) {
                return {first, static_cast<std::size_t>(last - first)};
            }
        }
    }

    /// The words up to `$end`; of a long comment, only the first ones.
    std::vector<std::string> words_of_section() {
        std::vector<std::string> words;
        for (std::string_view word = next_word(); word != "$end"; word = next_word()) {
            if (word.empty()) {
                file_.fail("the file is truncated: a section has no $end");
            }
            if (words.size() < 100) {
                words.emplace_back(word);
            }
        }
        return words;
    }

    static std::string joined(const std::vector<std::string>& words, std::size_t from = 0) {
        std::string text;
        for (std::size_t i = from; i < words.size(); ++i) {
            text += (i == from || words[i].front() == '[' ? "" : " ") + words[i];
        }
        return text;
    }

    void read_declarations() {
        for (std::string keyword; keyword != "$enddefinitions";) {
            keyword = next_word();
            if (keyword.empty()) {
                file_.fail("the file is truncated: it has no $enddefinitions");
            }
            if (keyword.front() != '$' || keyword == "$end") {
                file_.fail(cat("the VCD is corrupt: ", quote(keyword), " is no declaration"));
            }
            declare(keyword, words_of_section());
        }
    }

    // A rate in a comment does not say that times count samples.
    void count_samples(bool rate_is_given) {
        if (!rate_is_given) {
            file_.fail(
                "the VCD has no $timescale, so its times have no unit; if they count samples "
                "give --sample-rate, or else add a line such as '$timescale 1 ns $end'");
        }
        tick_fs_ = std::llround(period_ps(about_) * 1000);
        about_.rounding = picoseconds{1};
        about_.format += " whose times count samples";
    }

    void declare(std::string_view keyword, const std::vector<std::string>& words) {
        if (keyword == "$var") {
            declare_variable(words);
        } else if (keyword == "$scope") {
            enter_scope(words.empty() ? "?" : words.back());
        } else if (keyword == "$upscope" && scope_ != 0) {
            path_bytes_ -= about_.scopes[scope_].name.size() + 1;
            scope_ = about_.scopes[scope_].outer;
        } else if (keyword == "$timescale") {
            declare_timescale(squeezed(joined(words)));
        } else if (keyword == "$version" || keyword == "$comment") {
            const bool names_writer = keyword == "$version" && about_.timing == timing::unstated;
            about_.timing = names_writer ? timing::exact : about_.timing;
            note_writer(joined(words));
        }
    }

    // Some simulators open a scope again for each of its variables.
    void enter_scope(const std::string& name) {
        path_bytes_ += name.size() + 1;
        if (path_bytes_ > limit::scope_bytes + 1) {
            file_.fail(cat("a scope's path is past the limit of ", limit::scope_bytes, " bytes"));
        }
        std::vector<scope>& all = about_.scopes;
        std::size_t& latest = latest_within_[scope_];
        if (latest == 0 || all[latest].name != name) {
            if (all.size() > limit::scopes) {
                file_.fail(cat("the VCD is past the limit of ", limit::scopes, " scopes"));
            }
            count_name(name.size());
            latest = all.size();
            all.push_back({name, scope_, all[scope_].depth + 1});
        }
        scope_ = latest;
        latest_within_.resize(all.size());
    }

    void count_name(std::size_t bytes) {
        name_bytes_ += bytes;
        if (name_bytes_ > limit::name_bytes) {
            file_.fail(cat("the VCD's names are past the limit of ",
                           with_unit(static_cast<double>(limit::name_bytes), "B")));
        }
    }

    void declare_timescale(std::string_view text) {
        const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
        const auto power = power_of_unit(text.substr(digits));
        const auto tick = power ? parse_scaled(text.substr(0, digits), *power + 3) : std::nullopt;
        if (!tick || *tick <= 0 || *tick > 1'000'000'000'000'000'000) {
            file_.fail(cat(quote(text), " is no timescale"));
        }
        tick_fs_ = *tick;
    }

    // sigrok writes "Acquisition with 3/8 channels at 16 MHz".
    void note_writer(std::string_view text) {
        constexpr std::string_view before_rate = " channels at ";
        if (starts_with(text, "lcdvp")) {
            about_.from_run = true;
            about_.timing = timing::exact;
        }
        const std::string lower = lower_case(text);
        for (const char* analyser : {"sigrok", "acquisition with", "pulseview", "saleae", "dsview",
                                     "kingst", "digilent", "logic analy"}) {
            about_.timing = contains(lower, analyser) ? timing::sampled : about_.timing;
        }
        if (const auto at = text.find(before_rate); at != text.npos && !about_.sample_rate_hz) {
            try {
                about_.sample_rate_hz = parse_sample_rate(text.substr(at + before_rate.size()));
            } catch (const error&) {
                about_.timing = timing::sampled; // only a comment, so the rate stays unknown
            }
        }
    }

    void declare_variable(const std::vector<std::string>& words) {
        const auto width = words.size() >= 4 ? parse_digits<int>(words[1]) : std::nullopt;
        if (!width) {
            file_.fail("the VCD is corrupt: a $var needs a type, a width, a code and a name");
        }
        if (std::max(nets_.size(), about_.channels.size()) == limit::channels) {
            file_.fail(cat("the VCD is past the limit of ", limit::channels, " variables"));
        }
        std::string name = joined(words, 3);
        count_name(name.size() + words[2].size());
        auto known = net_of_code_.find(words[2]);
        if (known == net_of_code_.end()) {
            known = net_of_code_.emplace(codes_.emplace_back(words[2]), nets_.size()).first;
            nets_.emplace_back();
        }
        if (*width > 0 && !contains(words[0], "real") && words[0] != "string" &&
            words[0] != "event" && words[0] != "parameter") {
            take_range(about_.channels.emplace_back(
                channel{std::move(name), known->second, scope_, *width}));
        }
    }

    void move_to(std::string_view word, std::vector<wire::sample>& samples) {
        const auto ticks = parse_digits<std::uint64_t>(word.substr(1));
        if (!ticks) {
            file_.fail(cat("the VCD is truncated or corrupt: ", quote(word), " is no time"));
        }
        if (ticks_ && ticks != ticks_) {
            emit(samples);
        }
        ticks_ = ticks;
        axis_.place(tick_fs_ % 1000 == 0 ? *ticks * (tick_fs_ / 1000) : *ticks * tick_fs_ / 1000,
                    file_);
    }

    // The X values after $dumpoff say only that the dump has paused.
    void take_keyword(std::string_view word) {
        if (word != "$dumpvars" && word != "$dumpall" && word != "$dumpon" && word != "$end") {
            words_of_section();
        }
    }

    void take_change(std::string_view word, std::vector<wire::sample>& samples) {
        const char kind = word.front();
        if (level_of(kind)) {
            change(word.substr(1), {&kind, 1}, samples);
        } else if (kind == 'b' || kind == 'B') {
            bits_ = word.substr(1);
            change(next_word(), bits_, samples);
        } else if (contains("rRsS", {&kind, 1})) {
            taps_of(next_word());
        } else {
            file_.fail(cat("the VCD is corrupt: ", quote(word), " is no value change"));
        }
    }

    const std::vector<tap>& taps_of(std::string_view code) const {
        const auto found = net_of_code_.find(code);
        if (found == net_of_code_.end()) {
            file_.fail(code.empty()
                           ? "the file is truncated: a value has no code"
                           : cat("the VCD is corrupt: no variable has the code ", quote(code)));
        }
        return nets_[found->second];
    }

    void change(std::string_view code, std::string_view bits, std::vector<wire::sample>& samples) {
        if (!ticks_) {
            move_to("#0", samples); // SystemC writes its first values with no time
        }
        for (const tap& each : taps_of(code)) {
            const level to = bit_of(bits, static_cast<std::size_t>(each.bit));
            // A reset pulse counts even if it takes no time. Any other glitch is the simulator's.
            if (each.role == wire::line::reset && to != now_[each.role] && reset_is_unsent()) {
                emit(samples);
            }
            now_.set(each.role, to);
        }
    }

    // A simulator's first values may be overwritten at time 0, but a run's are meant.
    bool reset_is_unsent() const {
        const level reset = now_[wire::line::reset];
        return emitted_ ? reset != (*emitted_)[wire::line::reset]
                        : about_.from_run && reset == level::low;
    }

    // A value that is too short is filled with 0, or with its first letter if that is X or Z.
    level bit_of(std::string_view bits, std::size_t bit) const {
        const bool written = bit < bits.size();
        const auto value =
            bits.empty() ? std::nullopt : level_of(bits[written ? bits.size() - 1 - bit : 0]);
        if (!value) {
            file_.fail(cat("the VCD is corrupt: ", quote(bits), " is no value"));
        }
        return !written && value == level::high ? level::low : *value;
    }

    void emit(std::vector<wire::sample>& samples) {
        if (emitted_ != now_) {
            emitted_ = now_;
            samples.push_back({axis_.latest(), now_});
        }
    }

    text_file file_;
    std::string_view row_; ///< what is left of the current line
    std::string bits_;

    std::size_t scope_ = 0;
    std::vector<std::size_t> latest_within_{0}; ///< for each scope, the last one opened in it
    std::size_t path_bytes_ = 0;                ///< of `scope_`, with a dot after each name
    std::size_t name_bytes_ = 0;
    std::deque<std::string> codes_;
    std::unordered_map<std::string_view, std::size_t> net_of_code_;
    std::vector<std::vector<tap>> nets_;

    wide_time tick_fs_ = 0;
    std::optional<std::uint64_t> ticks_;
    time_axis axis_;
    wire::levels now_;
    std::optional<wire::levels> emitted_;
};

} // namespace

// Some tools print a line or two of their own before the first keyword.
std::unique_ptr<waveform> open_vcd(text_file& file, std::optional<double> sample_rate_hz) {
    for (std::size_t i = 0; i < std::min<std::size_t>(file.head().size(), 20); ++i) {
        for (const char* keyword :
             {"$date", "$version", "$timescale", "$comment", "$scope", "$var"}) {
            if (starts_with(trim(file.head()[i]), keyword)) {
                file.start_at(i);
                return std::make_unique<vcd>(std::move(file), sample_rate_hz);
            }
        }
    }
    return nullptr;
}

} // namespace lcdvp::capture
