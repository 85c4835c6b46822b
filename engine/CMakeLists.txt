lamina_library(lamina_model model)
target_link_libraries(lamina_model PUBLIC Threads::Threads)
target_compile_features(lamina_model PUBLIC cxx_std_20)
