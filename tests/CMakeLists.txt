find_package(GTest REQUIRED)
find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)

lamina_library(lamina_test_support support)
target_link_libraries(lamina_test_support PUBLIC lamina_analysis PRIVATE ${GLPK_LIBRARY})

lamina_test(solve_tests engine/model lamina_analysis GTest::gtest_main)
foreach(folder bounds relax rounding local_search requirements exact algorithms)
  lamina_sources(sources engine/${folder})
  target_sources(solve_tests PRIVATE ${sources})
endforeach()

lamina_test(io_tests engine/io lamina_io ZLIB::ZLIB GTest::gtest_main)
foreach(folder analysis fit questions run)
  lamina_sources(sources engine/${folder})
  target_sources(io_tests PRIVATE ${sources})
endforeach()

if(LAMINA_BUILD_UI)
  find_package(Qt5 5.15 REQUIRED COMPONENTS Svg Test Widgets)
  lamina_library(lamina_window_driver driver)
  target_link_libraries(lamina_window_driver PUBLIC lamina_ui Qt5::Test)
  target_compile_options(lamina_window_driver PRIVATE -O0)
  lamina_test(ui_tests ui lamina_window_driver Qt5::Svg)
endif()

# Debian's own Python, which has the libraries that read our exports back.
function(lamina_python_test name folder)
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B -m unittest discover -p *_test.py
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  set_tests_properties(${name} PROPERTIES TIMEOUT 1800
                       ENVIRONMENT "LAMINA_BUILD_DIR=${PROJECT_BINARY_DIR};LAMINA_SANITIZE=${LAMINA_SANITIZE}")
endfunction()
lamina_python_test(cli_tests app)
if(NOT LAMINA_SANITIZE)
  lamina_python_test(install_tests install)
endif()
if(LAMINA_BUILD_PYTHON)
  lamina_python_test(python_tests python)
endif()

# Without libFuzzer it is only compiled, so that it cannot fall behind.
if(LAMINA_SANITIZE MATCHES fuzzer)
  add_executable(read_fuzzer fuzz/read_fuzzer.cpp)
  target_link_options(read_fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(read_fuzzer OBJECT fuzz/read_fuzzer.cpp)
endif()
target_link_libraries(read_fuzzer PRIVATE lamina_io LibArchive::LibArchive)
