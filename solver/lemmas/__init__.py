"""The paper's arguments, carried out on given terminals: paths that fail, clashes and splices.

The algorithm needs none of this. It is what the lessons draw. Each `find_…` function picks the
clearest instance of an argument, by preference one with the terminals that it is given.
"""
