# cmake --install, and the Debian packages: lamina (component "programs"), lamina-dev ("library") and
# python3-lamina ("python").

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
set(CMAKE_INSTALL_DOCDIR ${CMAKE_INSTALL_DATADIR}/doc/lamina)

# Installs what the command in the remaining arguments prints, as the manual page of `program`.
function(lamina_install_manual program)
  set(page ${PROJECT_BINARY_DIR}/${program}.1.gz)
  list(JOIN ARGN "\" \"" command)
  install(CODE "
    file(REMOVE \"${page}\")
    execute_process(COMMAND \"${command}\" COMMAND gzip -9n OUTPUT_FILE \"${page}\" COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endfunction()

install(TARGETS lamina-cli)
lamina_install_manual(lamina-cli $<TARGET_FILE:lamina-cli> --manual)
install(DIRECTORY resources/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/lamina)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN take_screenshots.cpp EXCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES resources/desktop/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(TARGET lamina)
  install(TARGETS lamina)
  lamina_install_manual(lamina ${CMAKE_COMMAND} -E cat ${PROJECT_SOURCE_DIR}/resources/desktop/lamina.1)
  install(FILES resources/desktop/lamina.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES resources/desktop/lamina.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
  install(FILES resources/icons/lamina.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(include_folder ${CMAKE_INSTALL_INCLUDEDIR}/lamina)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Lamina)

# The public headers are engine/lamina.h and all that it includes.
set(public_headers "")
set(pending engine/lamina.h)
while(pending)
  list(POP_FRONT pending header)
  if(NOT header IN_LIST public_headers)
    list(APPEND public_headers ${header})
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${header} DESTINATION ${include_folder}/${folder})
    file(STRINGS ${header} included REGEX "^#include \"engine/")
    list(TRANSFORM included REPLACE "^#include \"(.*)\".*" "\\1")
    list(APPEND pending ${included})
  endif()
endwhile()

set_target_properties(lamina_io PROPERTIES EXPORT_NAME engine)
install(TARGETS lamina_io lamina_read lamina_analysis lamina_solve lamina_model EXPORT LaminaExports
        INCLUDES DESTINATION ${include_folder})
install(EXPORT LaminaExports NAMESPACE Lamina:: DESTINATION ${package_folder})
include(CMakePackageConfigHelpers)
write_basic_package_version_file(LaminaConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/LaminaConfig.cmake ${PROJECT_BINARY_DIR}/LaminaConfigVersion.cmake
        DESTINATION ${package_folder})
install(FILES resources/desktop/copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lamina-dev)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Lamina developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "multilayer correlation clustering")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME lamina)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_DEPENDS "fonts-dejavu-core, libmatio${LAMINA_MATIO_SOVERSION}")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_RECOMMENDS "hicolor-icon-theme, shared-mime-info")
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION
"Lamina finds one grouping of nodes that is fair to every layer of a network,
and says how far from the best possible grouping it can be. This package has
the window, the command line and synthetic examples.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME lamina-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
    "coinor-libclp-dev, libarchive-dev, libexpat1-dev, libglpk-dev, libhwy-dev, libmatio${LAMINA_MATIO_SOVERSION}, libuchardet-dev, qtbase5-dev, zlib1g-dev")
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION
"Lamina's readers and solvers as a static C++20 library, with its headers and
the CMake package that gives the target Lamina::engine.")

set(CPACK_DEBIAN_PYTHON_PACKAGE_NAME python3-lamina)
set(CPACK_DEBIAN_PYTHON_PACKAGE_SECTION python)
set(CPACK_DEBIAN_PYTHON_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PYTHON_PACKAGE_DEPENDS "python3, python${LAMINA_PYTHON_VERSION}, libmatio${LAMINA_MATIO_SOVERSION}")
set(CPACK_DEBIAN_PYTHON_PACKAGE_SUGGESTS "python3-igraph, python3-networkx, python3-pandas, python3-scipy")
set(CPACK_DEBIAN_PYTHON_DESCRIPTION
"The Python package lamina, which clusters layers that are given as graphs,
matrices, tables or files.")
include(CPack)
