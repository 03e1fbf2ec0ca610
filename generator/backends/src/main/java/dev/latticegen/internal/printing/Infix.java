package dev.latticegen.internal.printing;

import static java.util.Objects.requireNonNull;

import dev.latticegen.internal.program.Op;
import dev.latticegen.internal.tree.Expr;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Arithmetic as Java, C and Python all write it. */
public final class Infix {
    private static final int SUM = 1;
    private static final int PRODUCT = 2;
    private static final int ATOM = 3;
    private static final Map<Op, String> SIGNS =
            Map.of(Op.ADD, "+", Op.SUBTRACT, "-", Op.MULTIPLY, "*", Op.DIVIDE, "/", Op.NEGATE, "-");

    private Infix() {}

    /** Whether it has a sign, and is not a function. */
    public static boolean has(Op op) {
        return SIGNS.containsKey(op);
    }

    public static String sign(Op op) {
        return requireNonNull(SIGNS.get(op));
    }

    public static String print(Op op, List<Expr> operands, Function<Expr, String> print) {
        // Rounding depends on order, so no bracket may be dropped.
        BiFunction<Integer, Integer, String> above = (index, binding) ->
                (operands.get(index) instanceof Expr.Operation inner && binding(inner.op()) <= binding)
                        ? "(" + print.apply(inner) + ")"
                        : print.apply(operands.get(index));
        return op == Op.NEGATE
                ? "-" + above.apply(0, PRODUCT)
                : above.apply(0, binding(op) - 1) + " " + sign(op) + " " + above.apply(1, binding(op));
    }

    private static int binding(Op op) {
        return (op == Op.ADD || op == Op.SUBTRACT) ? SUM : has(op) ? PRODUCT : ATOM;
    }
}
