# What every target of the project has in common.

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-sign-compare -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # It sees overlapping copies in sound uses of std::string, depending on what it has inlined.
  add_compile_options(-Wno-restrict)
endif()
add_compile_definitions(LAMINA_VERSION="${PROJECT_VERSION}")
if(LAMINA_WERROR)
  add_compile_options(-Werror)
endif()
if(LAMINA_SANITIZE)
  add_compile_options(-fsanitize=${LAMINA_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=${LAMINA_SANITIZE})
endif()

# Sets `variable` to every source and header below `folder`, so that a new file needs no edit here.
function(lamina_sources variable folder)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# A static library of all the sources below `folder`. Includes are spelled from the project's root.
function(lamina_library name folder)
  lamina_sources(sources ${folder})
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
endfunction()

# A GoogleTest program of all the sources below `folder`, linked with the remaining arguments.
function(lamina_test name folder)
  lamina_sources(sources ${folder})
  add_executable(${name} ${sources} ${PROJECT_SOURCE_DIR}/tests/fail_on_faults.cpp)
  target_link_libraries(${name} PRIVATE lamina_test_support GTest::gmock ${ARGN})
  target_compile_definitions(${name} PRIVATE LAMINA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Test bodies are long and run once: optimising them costs more than it saves.
  target_compile_options(${name} PRIVATE -O0)
  target_precompile_headers(${name} PRIVATE <gtest/gtest.h> <gmock/gmock.h>)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES TIMEOUT 1800 ENVIRONMENT QT_QPA_PLATFORM=offscreen)
endfunction()
