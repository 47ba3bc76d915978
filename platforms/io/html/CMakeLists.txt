lcdvp_return_without(PNG::PNG)

lcdvp_part(html SOURCES glass_album.cpp page.cpp power_history.cpp run_page.cpp
    USES lcdvp_image lcdvp_recorders)

add_custom_target(lcdvp_pages)

# lcdvp_embed_page(TARGET FOLDER FILE...): lets TARGET include FOLDER/page.html, with its style.css,
# those files and the common ones inside it, as FOLDER_page.inc.
function(lcdvp_embed_page target folder)
    set(own page.html style.css ${ARGN})
    list(TRANSFORM own PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/)
    set(common embed.cmake common/charts.js common/elements.js common/head.html common/style.css)
    list(TRANSFORM common PREPEND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/)
    add_custom_command(OUTPUT ${folder}_page.inc
        COMMAND ${CMAKE_COMMAND} -DPAGE=${CMAKE_CURRENT_SOURCE_DIR}/${folder}/page.html
            -DOUTPUT=${folder}_page.inc -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed.cmake
        DEPENDS ${own} ${common}
        VERBATIM)
    add_custom_target(lcdvp_${folder}_page DEPENDS ${folder}_page.inc)
    add_dependencies(${target} lcdvp_${folder}_page)
    add_dependencies(lcdvp_pages lcdvp_${folder}_page)
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

lcdvp_embed_page(lcdvp_html run summary.js timeline.js)
