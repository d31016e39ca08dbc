"""The page of `trgam serve`.

Its state is a project file (`draft`). Each control posts one of the `edits`, the `workspace` keeps
the history and solves in the background, and the `views` render all of the page as HTML. The
scripts in `static` only send edits and patch the page.
"""
