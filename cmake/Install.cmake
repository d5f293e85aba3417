# `cmake --install`, and the Debian package. No installed file names its prefix, so the tree can be moved:
# quipu finds ../lib and ../include from where it stands.

include(CMakePackageConfigHelpers)
configure_file(packaging/quipu.pc.in quipu.pc @ONLY)
configure_package_config_file(packaging/QuipuConfig.cmake.in QuipuConfig.cmake INSTALL_DESTINATION lib/cmake/Quipu)
write_basic_package_version_file(QuipuConfigVersion.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS quipu DESTINATION bin)
install(FILES ${PROJECT_BINARY_DIR}/libquipu.a DESTINATION lib)
install(FILES ${PROJECT_BINARY_DIR}/quipu.pc DESTINATION lib/pkgconfig)
install(FILES ${PROJECT_BINARY_DIR}/QuipuConfig.cmake ${PROJECT_BINARY_DIR}/QuipuConfigVersion.cmake
    packaging/QuipuAddLibrary.cmake DESTINATION lib/cmake/Quipu)
install(FILES include/quipu.h DESTINATION include)
install(FILES packaging/quipu.1 DESTINATION share/man/man1)
install(FILES packaging/quipu.bash DESTINATION share/bash-completion/completions RENAME quipu)

# gdb trusts this place, and looks there for /usr/bin/quipu's script. For any other, it looks beside the executable.
install(FILES packaging/quipu-gdb.py DESTINATION share/gdb/auto-load/usr/bin)
install(CODE [[
    if(NOT CMAKE_INSTALL_PREFIX MATCHES "/usr/?$")
        file(CREATE_LINK ../share/gdb/auto-load/usr/bin/quipu-gdb.py
            "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/bin/quipu-gdb.py" SYMBOLIC)
    endif()
]])

# The manual is laid out as in the sources, so that its links lead somewhere.
set(manual share/doc/quipu)
install(FILES README.md packaging/NOTICES.md DESTINATION ${manual})
install(DIRECTORY docs examples include DESTINATION ${manual})
install(FILES tests/README.md DESTINATION ${manual}/tests)

# The terms of each library that is linked in, as its Debian package states them.
foreach(package IN LISTS runtime_packages compiler_packages)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    if(EXISTS ${notice})
        install(FILES ${notice} DESTINATION ${manual}/notices RENAME ${package})
    else()
        message(STATUS "No notice of ${package} was found: add its licence before you distribute this build")
    endif()
endforeach()

# What `quipu build --target` links on the other processor, in one folder: the runtime, and the libraries under it.
set(for_target DESTINATION quipu-${CMAKE_SYSTEM_PROCESSOR}-linux-gnu COMPONENT target EXCLUDE_FROM_ALL)
install(FILES ${PROJECT_BINARY_DIR}/libquipu.a ${RUNTIME_LIBRARY_FILES} ${for_target})
find_library(QUIPU_SHARED_GMP libgmp.so)
if(QUIPU_SHARED_GMP)
    file(REAL_PATH ${QUIPU_SHARED_GMP} shared_gmp)
    install(FILES ${shared_gmp} RENAME libgmp.so ${for_target})
endif()

set(CPACK_PACKAGE_NAME quipu)
set(CPACK_PACKAGE_CONTACT "The Quipu maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "native compiler for AymaraLang, CFGS, Korelin, Quail and Quetzal")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Runs scripts through a JIT, or builds executables and libraries from them.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz) # Only `quipu ir -o page.html` runs it.
# `quipu build` links with cc, against the runtime's libraries.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | c-compiler" libc6-dev tzdata ca-certificates fonts-dejavu-core
    ${runtime_packages} ${loaded_packages})
include(CPack)
