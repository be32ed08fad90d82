# The one list of versions. Conda users: `conda env create -f environment.yml`.
# For everyone else `./workbook` installs the groups that a command needs into build/venv.
name: monte-carlo-workbook
channels:
  - conda-forge
dependencies:
  - python=3.11
  - openjdk=17
  - maven=3.9
  - pip
  - pip:
      # group: core
      - jjava==1.0a8
      - jupyterlab==4.6.7
      - jupyter-server==2.21.2
      - jupyter-client==8.10.0
      - nbclient==0.11.0
      # 7.18.0 needs turbohtml, which has no wheel for Intel Macs or for Windows on ARM.
      - nbconvert==7.17.2
      - nbformat==5.11.1
      # Later ones build a grammar when they are imported, which adds a second or two to every command.
      - jsonschema==4.24.1
      # The student package's list ends here.
      # After changing a pin above the next group, run `./workbook test wheels`.
      - latex2mathml==3.81.1
      - mistune==3.4.0
      - nbgrader==0.9.6
      - sqlalchemy==2.1.10
      # group: site
      - sphinx==9.0.4
      - myst-nb==1.4.0
      - myst-parser==5.2.1
      - sphinx-book-theme==1.4.0
      - pydata-sphinx-theme==0.20.0
      - sphinx-copybutton==0.5.2
      - sphinx-mathjax-offline==0.0.2
      - sphinx-revealjs==3.2.1
      - beautifulsoup4==4.15.0
      - pypandoc-binary==1.17
      - typst==0.15.2
      # group: test
      - pypdf==7.4.1
      - axe-playwright-python==0.1.8
      - mypy==2.5.0
      - playwright==1.66.0
      - pytest==9.2.0
      - ruff==0.17.8
