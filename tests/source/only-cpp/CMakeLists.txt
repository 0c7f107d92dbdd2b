# A project that does not enable C for itself.
cmake_minimum_required(VERSION 3.16)
project(consumer CXX)

include(FetchContent)
FetchContent_Declare(pavl GIT_REPOSITORY ${PAVL_URL} GIT_TAG ${PAVL_TAG})
FetchContent_MakeAvailable(pavl)

add_executable(price_ladder ../../../examples/price_ladder.cpp)
target_compile_features(price_ladder PRIVATE cxx_std_17)
target_link_libraries(price_ladder PRIVATE pavl::pavl)
