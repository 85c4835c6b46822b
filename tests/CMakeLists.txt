find_package(GTest REQUIRED)

lamina_library(lamina_test_support support)
target_link_libraries(lamina_test_support PUBLIC lamina_model)

lamina_test(model_tests engine/model lamina_model GTest::gtest_main)
