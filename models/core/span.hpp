#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>

namespace lcdvp {

/// The part of C++20's std::span that the models need.
template <class T>
class span {
public:
    constexpr span() = default;
    constexpr span(T* data, std::size_t size) : data_{data}, size_{size} {}

    template <class Range, class = std::enable_if_t<std::is_convertible_v<
                               decltype(std::data(std::declval<Range&>())), T*>>>
    constexpr span(Range&& range) : span{std::data(range), std::size(range)} {}

    constexpr T* data() const { return data_; }
    constexpr std::size_t size() const { return size_; }
    constexpr bool empty() const { return size_ == 0; }
    constexpr T* begin() const { return data_; }
    constexpr T* end() const { return data_ + size_; }
    constexpr T& operator[](std::size_t i) const { return data_[i]; }

    constexpr span first(std::size_t count) const { return {data_, count}; }
    constexpr span subspan(std::size_t offset) const { return {data_ + offset, size_ - offset}; }

private:
    T* data_ = nullptr;
    std::size_t size_ = 0;
};

using byte_span = span<const std::uint8_t>;

} // namespace lcdvp
