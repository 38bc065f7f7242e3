# `cpack` makes a Debian package of a build whose install prefix is /usr.

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The gr-fastconv contributors")
set(CPACK_PACKAGE_DESCRIPTION
    "Blocks for C++, Python and GNU Radio Companion, and the fastconv command.")
set(CPACK_PACKAGING_INSTALL_PREFIX ${CMAKE_INSTALL_PREFIX})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION hamradio)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)  # This also has ldconfig run.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gir1.2-gtk-3.0, python3-gi-cairo")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gnuradio-dev, python3-pywt")

if(FASTCONV_PYTHON)
    math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
    string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS
        gnuradio "python3 (>= 3.${Python_VERSION_MINOR})" "python3 (<< 3.${next_minor})"
        python3-matplotlib python3-numpy python3-scipy python3-soundfile python3-tqdm)
    set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_LIST_DIR}/postinst ${CMAKE_CURRENT_LIST_DIR}/prerm)
    set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
endif()

install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(FILES README.md CHANGELOG.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
include(CPack)
