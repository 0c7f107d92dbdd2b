// Seeded choices, and the lines of a transcript.
#include <iostream>
#include <random>
#include <string>
#include <typeinfo>

inline std::string subject;
inline std::mt19937 generator;

inline int below(unsigned limit) { return static_cast<int>(generator() % limit); }

inline void begin(const char *name) { subject = name, generator.seed(1); }

template <class A, class B>
std::ostream &operator<<(std::ostream &out, const std::pair<A, B> &pair) {
    return out << pair.first << '/' << pair.second;
}

// The result and its type, or else what was thrown.
template <class Call>
void say(const char *text, Call call) {
    try {
        auto result = call();
        std::cout << subject << ", " << text << ": " << result << ' ' << typeid(result).name()
                  << '\n';
    } catch (const std::exception &error) {
        std::cout << subject << ", " << text << ": " << typeid(error).name() << ' ' << error.what()
                  << '\n';
    }
}
#define SAY(...) say(#__VA_ARGS__, [&] { return (__VA_ARGS__); })
#define DO(...) say(#__VA_ARGS__, [&] { return (void)(__VA_ARGS__), true; })
#define TYPE(...)                                                                                  \
    (std::cout << subject << ", " #__VA_ARGS__ ": " << typeid(__VA_ARGS__).name() << '\n')
