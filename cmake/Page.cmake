# Bundles web/ and embeds it in page_assets.cpp.
set(web "${PROJECT_SOURCE_DIR}/web")
set(page "${PROJECT_BINARY_DIR}/page")
set(esbuild "${web}/node_modules/.bin/esbuild")
set_source_files_properties(page/page_assets.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(NOT EXISTS "${esbuild}")
  if(FINALS_TESTS)
    message(FATAL_ERROR "The tests need the page's npm packages. scripts/setup build installs them.")
  endif()
  message(WARNING "The page's npm packages were not found, so report.html and finals serve will be missing.")
  return()
endif()

file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS "${web}/src/*")
set(bundles "${page}/style.css" "${page}/report.js" "${page}/workbench.js" "${page}/public.js"
            "${page}/public-style.css" "${page}/lists.css" "${page}/office.js" "${page}/office.css")
add_custom_command(
  OUTPUT ${bundles}
  COMMAND "${esbuild}" style=src/style/index.css report=src/report/main.tsx workbench=src/workbench/main.tsx
          public=src/public/main.tsx public-style=src/public/style.css lists=src/style/lists.css office=src/office/main.tsx
          --bundle --minify --target=es2022 --log-level=warning "--outdir=${page}"
  DEPENDS ${page_sources} "${web}/package-lock.json"
  WORKING_DIRECTORY "${web}"
  COMMENT "Bundling the page"
  VERBATIM)
set_source_files_properties(page/page_assets.cpp PROPERTIES OBJECT_DEPENDS "${bundles}"
                                                       COMPILE_DEFINITIONS "FINALS_PAGE_DIR=\"${page}\"")
