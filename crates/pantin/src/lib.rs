//! An open workbench for articulated figures.
