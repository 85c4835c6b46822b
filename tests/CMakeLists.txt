find_package(GTest REQUIRED)
find_package(ZLIB REQUIRED)

lamina_library(lamina_test_support support)
target_link_libraries(lamina_test_support PUBLIC lamina_model PRIVATE ${GLPK_LIBRARY})

lamina_test(solve_tests engine/model lamina_solve GTest::gtest_main)
foreach(folder relax rounding search algorithms)
  lamina_sources(sources engine/${folder})
  target_sources(solve_tests PRIVATE ${sources})
endforeach()

lamina_test(export_tests engine/io/write lamina_io ZLIB::ZLIB GTest::gtest_main)
foreach(folder engine/io/project engine/analysis)
  lamina_sources(sources ${folder})
  target_sources(export_tests PRIVATE ${sources})
endforeach()
