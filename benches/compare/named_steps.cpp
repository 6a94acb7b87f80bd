#include "named_steps.hpp"

#include "../peers/options.hpp"
#include "../peers/rows/step_shape.hpp"
#include "../peers/samples.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

namespace {

constexpr const char *DEFAULTS = "direction=forward,inverse boundary=null,ring placement=in-place,apart "
                                 "degree=64 cells=2097152 generations=1 blocks=fill";
constexpr long FILL = 0;
// Keeps the product of any two within a long.
constexpr long MAX_NUMBER = (1L << 31) - 1;

[[noreturn]] void refuse(const std::string &text) {
    throw std::runtime_error("cannot use '" + text + "' in --step: see --help");
}

std::map<std::string, Words> lists_of(const std::string &shapes) {
    std::map<std::string, Words> lists;
    for (const bool is_default : {true, false})
        for (const std::string &word : split(is_default ? DEFAULTS : shapes, ' ')) {
            const Words sides = split(word, '=');
            if (sides.size() != 2 || !(is_default || lists.count(sides[0]))) refuse(word);
            lists[sides[0]] = split(sides[1], ',');
            if (lists[sides[0]].empty()) refuse(word);
        }
    return lists;
}

template <class Value> std::vector<Value> choices(const Words &list, const std::map<std::string, Value> &known) {
    std::vector<Value> values;
    for (const std::string &item : list) {
        if (!known.count(item)) refuse(item);
        values.push_back(known.at(item));
    }
    return values;
}

// Each number must be a multiple of `unit`, which is also the stride of a range that names none.
void add_numbers(std::vector<long> &numbers, const std::string &item, long unit) {
    const auto positive = [&](const std::string &digits) {
        const bool is_number = digits.find_first_not_of("0123456789") == std::string::npos;
        const long value = is_number ? std::strtol(digits.c_str(), nullptr, 10) : 0;
        if (value < 1 || value > MAX_NUMBER) refuse(item);
        return value;
    };
    const std::size_t colon = item.find(':');
    const std::string range = item.substr(0, colon);
    const std::size_t dots = range.find("..");
    const long first = positive(range.substr(0, dots));
    const long last = dots == std::string::npos ? first : positive(range.substr(dots + 2));
    const std::string stride = colon == std::string::npos ? std::to_string(unit) : item.substr(colon + 1);
    const bool is_factor = stride[0] == 'x';
    const long by = positive(stride.substr(is_factor));
    if (last < first || (is_factor && by == 1)) refuse(item);
    for (long value = first; value <= last; value = is_factor ? value * by : value + by) {
        if (value % unit != 0) refuse(item);
        numbers.push_back(value);
    }
}

std::vector<long> numbers(const Words &list, long unit = 1, bool may_fill = false) {
    std::vector<long> values;
    for (const std::string &item : list) {
        if (may_fill && item == "fill") values.push_back(FILL);
        else add_numbers(values, item, unit);
    }
    return values;
}

Row row_of(StepShape shape) {
    if (shape.blocks == FILL) shape.blocks = std::max<long>(1, LARGE_BLOCK_BYTES / block_bytes(shape.cells));
    const Case one = step_case(at_degree(shape.kind.name(), shape.degree) + ", " + std::to_string(shape.blocks) + " x " +
                             std::to_string(shape.cells) + " cells, " + std::to_string(shape.generations) + " gen.",
                         shape);
    return {"step", one.where, "", Unit::SecondsPerByte, Score::Speed, {}, one_case(one.enter)};
}

} // namespace

void add_named_step_rows(Rows &rows, const std::string &shapes) {
    using library::Direction;
    std::map<std::string, Words> lists = lists_of(shapes);
    const auto directions =
        choices<Direction>(lists["direction"], {{"forward", Direction::Forward}, {"inverse", Direction::Inverse}});
    const auto boundaries =
        choices<revca_boundary>(lists["boundary"], {{"null", REVCA_BOUNDARY_NULL}, {"ring", REVCA_BOUNDARY_PERIODIC}});
    const auto placements =
        choices<Placement>(lists["placement"], {{"in-place", Placement::InPlace}, {"apart", Placement::Apart}});
    for (const Direction direction : directions)
        for (const revca_boundary boundary : boundaries)
            for (const long degree : numbers(lists["degree"], 2))
                for (const long cells : numbers(lists["cells"]))
                    for (const long generations : numbers(lists["generations"]))
                        for (const long blocks : numbers(lists["blocks"], 1, true))
                            for (const Placement placement : placements)
                                rows.push_back(row_of({{direction, boundary}, degree, cells, generations, blocks, placement}));
}
