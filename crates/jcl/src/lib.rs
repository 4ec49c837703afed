//! The workbench's state and its commands, in the JCL language.
