# The report's style sheet and scripts are compiled in, so that the program needs no data files.
set(assets ${PROJECT_SOURCE_DIR}/src/havelock/io/report/assets)

function(havelock_read_assets variable)
  set(content "")
  foreach(file ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets}/${file})
    file(READ ${assets}/${file} text)
    string(APPEND content "${text}")
  endforeach()
  set(${variable} "${content}" PARENT_SCOPE)
endfunction()

havelock_read_assets(style_sheet report.css)
havelock_read_assets(script page.js chart.js plots.js motion.js hull.js)
configure_file(${assets}/report_assets.hpp.in generated/report_assets.hpp @ONLY)
target_include_directories(havelock_io_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
