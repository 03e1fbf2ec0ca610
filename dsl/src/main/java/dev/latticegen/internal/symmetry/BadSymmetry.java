package dev.latticegen.internal.symmetry;

/** A symbol or some operations that give no group. The caller knows where they were written. */
public final class BadSymmetry extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final String reason;
    public final String hint;

    BadSymmetry(String reason, String hint) {
        super(reason);
        this.reason = reason;
        this.hint = hint;
    }
}
