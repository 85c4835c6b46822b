find_package(Qt5 5.15 REQUIRED COMPONENTS Widgets Svg PrintSupport)
find_library(QCUSTOMPLOT_LIBRARY NAMES QCustomPlot qcustomplot REQUIRED)

lamina_library(lamina_ui .)
set_target_properties(lamina_ui PROPERTIES AUTOMOC ON)
target_link_libraries(lamina_ui PUBLIC lamina_io Qt5::Widgets PRIVATE Qt5::Svg Qt5::PrintSupport ${QCUSTOMPLOT_LIBRARY})
target_compile_definitions(lamina_ui PRIVATE QCUSTOMPLOT_USE_LIBRARY)
# The window's time is spent inside Qt and the engine, so more optimisation would only slow the build.
target_compile_options(lamina_ui PRIVATE $<$<CONFIG:Release>:-O1>)
target_precompile_headers(lamina_ui PRIVATE <QtWidgets> <functional> <memory> <mutex> <set> <span> <variant>)

# The icons and the manual are compiled in, so that Help works offline.
file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/resources/icons/*.svg
     ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*.png)
list(TRANSFORM embedded REPLACE "(.+)" "<file alias=\"\\1\">${PROJECT_SOURCE_DIR}/\\1</file>")
list(JOIN embedded "\n" embedded)
file(CONFIGURE OUTPUT embedded.qrc CONTENT "<RCC><qresource>\n@embedded@\n</qresource></RCC>\n" @ONLY)
qt5_add_resources(embedded_source ${CMAKE_CURRENT_BINARY_DIR}/embedded.qrc)
target_sources(lamina_ui PRIVATE ${embedded_source})
set_source_files_properties(${embedded_source} PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
