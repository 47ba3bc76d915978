#pragma once

#include "core/findings.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <cstring>
#include <limits>
#include <optional>

namespace lcdvp {

/// What a state's one `visit` function lists its fields to, by name. A visitor may read the values
/// or replace them, and so serves for looking inside, for tracing and for restoring alike.
class state_visitor {
public:
    struct field {
        std::string_view group; ///< empty, or such as "slave."
        std::string_view name;
        std::int64_t min;
        std::int64_t max;
        bool is_public; ///< the datasheet has it, and users may ask for it by this name
        std::string_view meaning = {}; ///< of a public one, for the manual

        std::string full_name() const { return std::string{group}.append(name); }
    };

    /// Whether it replaces values, so that what is derived from them must be worked out again.
    virtual bool writes() const { return false; }

    /// A register, a counter or a flag of the datasheet.
    template <class T>
    void reg(std::string_view name, std::string_view meaning, T& value, int max = 1) {
        convert({group_, name, 0, max, true, meaning}, value);
    }

    /// A memory of the datasheet.
    void ram(std::string_view name, std::string_view meaning, span<std::uint8_t> cells) {
        on_bytes({group_, name, 0, 0xFF, true, meaning}, cells);
    }

    // What only the model knows of.

    template <class T>
    std::enable_if_t<std::is_scalar_v<T>> internal(std::string_view name, T& value,
                                                   std::int64_t max = 1, std::int64_t min = 0) {
        convert({group_, name, min, max, false}, value);
    }

    void internal(std::string_view name, span<std::uint8_t> bytes, int max = 0xFF) {
        on_bytes({group_, name, 0, max, false}, bytes);
    }

    void internal(std::string_view name, picoseconds& time, picoseconds min = {},
                  picoseconds max = never) {
        std::int64_t count = time.count();
        internal(name, count, max.count(), min.count());
        time = picoseconds{count};
    }

    /// A visitor sees its bits, so that none is lost.
    void internal(std::string_view name, double& value, double max = 1e30, double min = -1e30) {
        using limits = std::numeric_limits<std::int64_t>;
        std::int64_t bits = 0;
        std::memcpy(&bits, &value, sizeof bits);
        internal(name, bits, limits::max(), limits::min());
        std::memcpy(&value, &bits, sizeof bits);
        require(name, value >= min && value <= max);
    }

    void internal(std::string_view name, std::string& text) {
        on_text({group_, name, 0, 0, false}, text);
    }

    /// A count of events, with room to go on.
    template <class T>
    void counter(std::string_view name, T& count) {
        internal(name, count, std::int64_t{1} << 60);
    }

    /// `visit_item` lists the fields of one item.
    template <class T, class Visit>
    void list(std::string_view name, std::vector<T>& items, const Visit& visit_item) {
        in_group(name, [&] {
            std::size_t size = items.size();
            internal("size", size, 1 << 16);
            items.resize(std::min(size, items.size()));
            for (std::size_t i = 0; i < size; ++i) {
                in_group(std::to_string(i),
                         [&] { visit_item(i < items.size() ? items[i] : items.emplace_back()); });
            }
        });
    }

    void internal(std::string_view name, origin& at) {
        in_group(name, [&] {
            internal("time", at.time);
            internal("where", at.where);
        });
    }

    void internal(std::string_view name, place& where) {
        in_group(name, [&] {
            internal("source", where.source, std::numeric_limits<std::uint32_t>::max());
            internal("line", where.line, std::numeric_limits<std::uint32_t>::max());
        });
    }

    template <class Part>
    auto internal(std::string_view name, Part& part) -> decltype(part.visit(*this)) {
        in_group(name, [&] { part.visit(*this); });
    }

    template <class T, class... Limits>
    void internal(std::string_view name, std::optional<T>& value, Limits... limits) {
        in_group(name, [&] {
            bool present = value.has_value();
            internal("present", present);
            if (present != value.has_value()) {
                value = present ? std::optional{T{}} : std::nullopt;
            }
            if (present) {
                internal("value", *value, limits...);
            }
        });
    }

    /// For a limit that depends on other fields. Throws lcdvp::error if a new value breaks it.
    void require(std::string_view name, bool holds) const {
        if (writes() && !holds) {
            throw error{std::string{group_}.append(name) + " is out of range"};
        }
    }

    /// The fields that `list` visits get `name` and a dot in front of their own.
    template <class List>
    void in_group(std::string_view name, const List& list) {
        const std::size_t outer = group_.size();
        group_.append(name) += '.';
        list();
        group_.resize(outer);
    }

protected:
    state_visitor() = default;
    ~state_visitor() = default;

    virtual void on_number(const field& about, std::int64_t& value) = 0;
    virtual void on_bytes(const field& about, span<std::uint8_t> bytes) = 0;
    virtual void on_text(const field& /*about*/, std::string& /*text*/) {}

private:
    template <class T>
    void convert(const field& about, T& value) {
        auto number = static_cast<std::int64_t>(value);
        on_number(about, number);
        value = static_cast<T>(number);
    }

    std::string group_;
};

} // namespace lcdvp
