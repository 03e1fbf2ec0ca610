package dev.latticegen.api;

/** What a solver can be printed in, beside Java. */
public enum Language {
    /** A C99 source and its header, which need only libm. */
    C,
    /** One module, which needs only NumPy. */
    PYTHON
}
