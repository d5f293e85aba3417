# A script: writes to OUTPUT the stamp (runtime/interface/stamp.h) of the runtime of VERSION with these SOURCES.
cmake_minimum_required(VERSION 3.25)
foreach(source IN LISTS SOURCES)
    file(SHA256 ${source} digest)
    string(APPEND digests ${digest})
endforeach()
string(SHA256 digest "${digests}")
string(SUBSTRING ${digest} 0 12 digest)
string(MAKE_C_IDENTIFIER quipu_runtime_of_same_release_${VERSION}_${digest} stamp)
file(WRITE ${OUTPUT} "#include \"runtime/interface/stamp.h\"

const char ${stamp}[] = \"${stamp}\";
const char *const runtime_stamp = ${stamp};
")
