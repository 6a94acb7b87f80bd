#include "options.hpp"

#include "build.hpp"
#include "rows/rows.hpp"

#include <cstdlib>
#include <iostream>
#include <sstream>

namespace {

Words available_backends(const std::string &library) {
    Words available;
    for (const std::string backend : {"avx512", "avx2-gfni", "avx2", "avx2-pclmul", "pclmul", "portable"}) {
        if (load_preferring(library, backend).backend() == backend) available.push_back(backend);
        else std::cerr << "This CPU has no back end " << backend << ".\n";
    }
    return available;
}

} // namespace

Options parse_options(const Words &arguments, std::size_t library_count) {
    Options options;
    const char *from_environment = std::getenv("REVCA_BACKEND");
    std::string backends = from_environment ? from_environment : "";
    for (auto next = arguments.begin(); next != arguments.end();) {
        const std::string &argument = *next++;
        const bool has_value = next != arguments.end();
        if (argument == "--help") options.help = true;
        else if (argument == "--quick") options.quick = true;
        else if (argument == "--full") options.full = true;
        else if (argument == "--cases") options.prints_cases = true;
        else if (argument == "--backends" && has_value) backends = *next++;
        else if (argument == "--tsv" && has_value) options.tsv_path = *next++;
        else if (argument == "--step" && has_value) options.steps.push_back(*next++);
        else if (argument[0] == '-') throw std::runtime_error("cannot use " + argument + " like this: see --help");
        else (options.libraries.size() < library_count ? options.libraries : options.words).push_back(argument);
    }
    if (options.help) return options;
    require(options.libraries.size() == library_count, "the path of a library is missing: see --help");
    if (backends.empty()) backends = load_preferring(options.libraries[0], "").backend();
    options.backends = backends == "all" ? available_backends(options.libraries[0]) : split(backends, ',');
    return options;
}

Words split(const std::string &text, char separator) {
    Words parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);)
        if (!part.empty()) parts.push_back(part);
    return parts;
}

int run_program(int argc, char **argv, bool (*run)(const Words &arguments)) try {
    const Words arguments(argv + 1, argv + argc);
    if (arguments.size() == 4 && arguments[0] == FIRST_CALL_OPTION) {
        time_first_call(arguments[1], arguments[2], arguments[3]);
        return EXIT_SUCCESS;
    }
    return run(arguments) ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception &error) {
    std::cerr << argv[0] << ": " << error.what() << '\n';
    return EXIT_FAILURE;
}
