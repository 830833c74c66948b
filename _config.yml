# How the book is built is told in docs/book.md.
title: Fuzzy Assignment and Transportation
author: The fuzzyor authors
copyright: ""
logo: book/_static/logo.svg

# The one setting for launch buttons: give the repository's address, as
# https://github.com/OWNER/NAME, and each chapter gains Binder and source buttons.
repository:
  url: ""
  branch: main

only_build_toc_files: true
exclude_patterns: [".*", _build, "**/node_modules", "**/.ipynb_checkpoints", masters]

execute:
  execute_notebooks: inline # {eval} needs the kernel while the prose is read
  eval_regex: "."
  exclude_patterns: ["**/assignments/release/*/*"] # their functions are the student's to write
  timeout: 300
  show_tb: true
  stderr_output: warn

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath]

html:
  # The one setting for the book's own address, as https://HOST/PATH/. Downloaded chapters link to
  # it, and install the package from it.
  baseurl: ""
  favicon: book/_static/logo.svg

latex:
  use_jupyterbook_latex: false

bibtex_bibfiles: [book/references.bib]

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.mathjax
    - sphinx.ext.napoleon
    - sphinx_exercise
    - sphinx_proof
  local_extensions:
    folds: book/_ext
    glossary_links: book/_ext
    course_pages: book/_ext
    downloads: book/_ext
    light_pages: book/_ext
    line_breaks: book/_ext
    live_cells: book/_ext
    npm_assets: book/_ext
    python_runtime: book/_ext
    progress_page: book/_ext
    quoted_values: book/_ext
    search_index: book/_ext
    solver_page: book/_ext
    textbook: book/_ext
    welcome_page: book/_ext
  recursive_update: true
  config:
    project: fuzzyor
    language: en
    nitpicky: true
    default_role: literal
    templates_path: [book/_ext/templates]
    html_static_path: [book/_static]
    html_css_files: [[book.css, { priority: 900 }], [print.css, { priority: 901, media: print }]]
    html_js_files: [[state.js, { priority: 90 }], [book.js, { defer: defer }], [practice.js, { defer: defer }]]
    html_show_copyright: false
    html_use_index: false
    html_domain_indices: false
    html_context: { default_mode: auto }
    html_theme_options:
      logo: { text: Fuzzy Assignment and Transportation, alt_text: Home }
      use_fullscreen_button: false
      navbar_persistent: [] # else a second, hidden header takes the clicks meant for the menu
      pygments_light_style: a11y-high-contrast-light
      pygments_dark_style: a11y-high-contrast-dark
    # A widget's own HTML needs no kernel and no CDN, so it is what the page shows.
    nb_mime_priority_overrides: [[html, text/html, 5]]
    nb_merge_streams: true
    nb_code_prompt_show: Show the {type}
    mathjax3_config:
      loader: { load: [input/tex, output/chtml, a11y/assistive-mml] }
      # Without this package an unknown macro is an error, which the tests can see.
      tex: { packages: { "[-]": [noundefined] } }
      chtml: { matchFontHeight: false, scale: 1.06 }
    exercise_style: solution_follow_exercise
    bibtex_reference_style: author_year_round
    bibtex_default_style: plain
    autodoc_member_order: bysource
    autodoc_typehints: none
    autodoc_preserve_defaults: true
    napoleon_google_docstring: false
    napoleon_use_ivar: true
    napoleon_use_param: false # else parameters that share a description each repeat it
    napoleon_use_rtype: false
    copybutton_exclude: ".linenos, .gp, .go"
    copybutton_selector: "div:not(.output) > div.highlight > pre"
