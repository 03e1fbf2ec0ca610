package dev.latticegen.internal.model;

/** The largest input that is accepted; docs/language.md lists these for users. */
public final class Limits {
    public static final int FILE_BYTES = 8 << 20;
    public static final int TOKENS = 1_000_000;
    public static final int NODES = 20_000;
    public static final int BARS = 60_000;
    public static final int CLASSES = 2_000;
    public static final int CORNERS = 200;
    public static final int SYMMETRIES = 5_000;

    /** Classes of beams at one pivot. */
    public static final int ROTORS = 8;

    /** A Java constructor takes at most 127 doubles. */
    public static final int PARAMETERS = 120;

    public static final int NESTING = 100;
    public static final int OPERATIONS = 1_000;
    public static final int NAME_LENGTH = 100;
    public static final int DIGITS = 100;
    public static final int EXPONENT = 100;
    public static final double MAGNITUDE = 1e100;

    /** In periods: for a shift, and for the distance of a node or corner from the origin. */
    public static final int SHIFT = 1_000;

    /** In periods: how far the cell may stretch along one of them. */
    public static final int CELL_WIDTH = 20;

    private Limits() {}
}
