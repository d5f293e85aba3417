# `cmake --install`, and the Debian package. No installed file names its prefix, so the tree can be moved:
# quipu finds ../lib and ../include from where it stands.

configure_file(packaging/quipu.pc.in quipu.pc @ONLY)

install(TARGETS quipu DESTINATION bin)
install(FILES ${PROJECT_BINARY_DIR}/libquipu.a DESTINATION lib)
install(FILES ${PROJECT_BINARY_DIR}/quipu.pc DESTINATION lib/pkgconfig)
install(FILES include/quipu.h DESTINATION include)
install(FILES packaging/quipu.1 DESTINATION share/man/man1)
install(FILES packaging/quipu.bash DESTINATION share/bash-completion/completions RENAME quipu)
install(DIRECTORY docs/ DESTINATION share/doc/quipu)

set(CPACK_PACKAGE_NAME quipu)
set(CPACK_PACKAGE_CONTACT "The Quipu maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "native compiler for AymaraLang, CFGS, Korelin, Quail and Quetzal")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Runs scripts through a JIT, or builds executables and libraries from them.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# `quipu build` links with cc, against the runtime's libraries.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | c-compiler" libc6-dev tzdata ca-certificates fonts-dejavu-core
    ${runtime_packages} ${loaded_packages})
include(CPack)
