package dev.latticegen.internal.analysis;

import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.periodic.Voigt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The engineering constants of a stiffness C, and how they change with it. A constant is NaN where C cannot carry its stress. */
public final class Elasticity {
    /** A constant and its rate of change. */
    public record Dual(double value, double slope) {
        static final Dual UNDEFINED = new Dual(Double.NaN, Double.NaN);

        Dual plus(double factor, Dual other) {
            return new Dual(value + factor * other.value, slope + factor * other.slope);
        }

        Dual times(double factor) {
            return new Dual(factor * value, factor * slope);
        }

        Dual over(Dual other) {
            return new Dual(value / other.value, (slope - value / other.value * other.slope) / other.value);
        }

        Dual inverse() {
            return new Dual(1, 0).over(this);
        }
    }

    /** Past this condition number the inverse has too few digits to report. */
    private static final double SINGULAR = 1e13;

    /** The work that a unit stress may do on a free unit strain, through rounding alone. */
    private static final double CARRIED = 1e-12;

    private final int dimension;
    private final int size;
    private final DMatrixRMaj c;
    private final DMatrixRMaj dc;
    private final DMatrixRMaj s;
    private final DMatrixRMaj ds;
    private final boolean invertible;

    /** The strains that cost no energy, as unit vectors. */
    private final List<double[]> free;

    /** Both arrays start with a row-major matrix: C, and its rate of change. */
    public Elasticity(int dimension, double[] stiffness, double[] change) {
        this.dimension = dimension;
        size = Voigt.of(dimension).strains();
        c = DMatrixRMaj.wrap(size, size, Arrays.copyOf(stiffness, size * size));
        dc = DMatrixRMaj.wrap(size, size, Arrays.copyOf(change, size * size));
        s = new DMatrixRMaj(size, size);
        invertible = CommonOps_DDRM.invert(c.copy(), s)
                && CommonOps_DDRM.elementMaxAbs(c) * CommonOps_DDRM.elementSumAbs(s) < SINGULAR;
        free = invertible ? List.of() : invertOnRange();
        ds = new DMatrixRMaj(size, size);
        if (change.length > 0) {
            CommonOps_DDRM.mult(-1, CommonOps_DDRM.mult(s, dc, null), s, ds);
        }
    }

    /** Makes s the pseudo-inverse, which is the compliance under every stress that C can carry. Returns what it leaves out. */
    private List<double[]> invertOnRange() {
        List<double[]> left = new ArrayList<>();
        s.zero();
        var eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (MatrixFeatures_DDRM.hasUncountable(c) || !eigen.decompose(c.copy())) {
            s.fill(Double.NaN);
            return left;
        }
        for (int i = 0; i < size; i++) {
            DMatrixRMaj mode = eigen.getEigenVector(i);
            double stiffness = eigen.getEigenvalue(i).real;
            if (stiffness * SINGULAR > size * size * CommonOps_DDRM.elementMaxAbs(c)) {
                CommonOps_DDRM.multAddTransB(1 / stiffness, mode, mode, s);
            } else {
                left.add(mode.data);
            }
        }
        return left;
    }

    /** Whether C can carry the stress that has 1 in each of these components. */
    private boolean carries(int... components) {
        return free.stream()
                .allMatch(strain -> Math.abs(Arrays.stream(components)
                                .mapToDouble(i -> strain[i])
                                .sum())
                        < CARRIED);
    }

    public static Elasticity of(double[][] c) {
        return new Elasticity(
                c.length == 3 ? 2 : 3,
                Arrays.stream(c).flatMapToDouble(Arrays::stream).toArray(),
                new double[0]);
    }

    /** Young's moduli, Poisson's ratios, shear moduli, and the constants of the whole. */
    public static List<String> names(int dimension) {
        return dimension == 2
                ? List.of("E1", "E2", "nu12", "nu21", "G12", "K", "mu", "anisotropy")
                : List.of(
                        "E1",
                        "E2",
                        "E3",
                        "nu12",
                        "nu13",
                        "nu21",
                        "nu23",
                        "nu31",
                        "nu32",
                        "G23",
                        "G13",
                        "G12",
                        "K",
                        "mu",
                        "anisotropy");
    }

    public boolean isInvertible() {
        return invertible;
    }

    /** One of {@link #names}. */
    public Dual constant(String name) {
        if ((name.equals("K") || name.equals("mu")) && !invertible && isIsotropic()) {
            return name.equals("K") ? voigtBulk() : voigtShear();
        } else if (name.equals("K")
                ? !carries(IntStream.range(0, dimension).toArray())
                : !invertible && name.matches("mu|anisotropy")) {
            return Dual.UNDEFINED;
        }
        Dual reussBulk = dilatation(s, ds).inverse();
        Dual reussShear = deviation(s, ds, 0.5).inverse().times(0.5);
        return switch (name) {
            case "K" -> reussBulk;
            case "mu" -> voigtShear().plus(1, reussShear).times(0.5);
            case "anisotropy" ->
                isIsotropic()
                        ? new Dual(0, 0)
                        : voigtBulk()
                                .over(reussBulk)
                                .plus(size - 1, voigtShear().over(reussShear))
                                .plus(-size, new Dual(1, 0));
            default -> alongAxes(name);
        };
    }

    private Dual alongAxes(String name) {
        int j = name.charAt(name.length() - 1) - '1';
        if (name.startsWith("E")) {
            return compliance(j, j).inverse();
        }
        int i = name.charAt(name.length() - 2) - '1';
        int shear = Voigt.of(dimension).strainIndex(i, j);
        return name.startsWith("G")
                ? compliance(shear, shear).inverse()
                : compliance(i, j).over(compliance(i, i)).times(-1);
    }

    /** Empty if C cannot carry the stress. */
    public Optional<double[]> strainUnder(double[] stress) {
        return Optional.of(CommonOps_DDRM.mult(s, new DMatrixRMaj(stress), null).data)
                .filter(strain -> free.stream()
                        .allMatch(mode -> Math.abs(Doubles.dot(mode, stress)) < CARRIED * Doubles.norm(stress)));
    }

    /** Measured against the shear modulus, which slender beams make far smaller than the rest of C. */
    public boolean isIsotropic() {
        double tolerance = 1e-9 * voigtShear().value + 1e-14 * CommonOps_DDRM.elementMaxAbs(c);
        return Arrays.stream(anisotropicPart()).flatMapToDouble(Arrays::stream).allMatch(x -> Math.abs(x) <= tolerance);
    }

    /** C less the isotropic stiffness that is nearest to it. */
    double[][] anisotropicPart() {
        double mu = voigtShear().value;
        double lambda = voigtBulk().value - 2 * mu / dimension;
        double[][] rest = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                boolean normal = i < dimension && j < dimension;
                rest[i][j] = c.get(i, j) - (normal ? lambda : 0) - (i != j ? 0 : normal ? 2 * mu : mu);
            }
        }
        return rest;
    }

    private Dual compliance(int i, int j) {
        return carries(i) && carries(j) ? new Dual(s.get(i, j), ds.get(i, j)) : Dual.UNDEFINED;
    }

    private Dual voigtBulk() {
        return dilatation(c, dc).times(1.0 / (dimension * dimension));
    }

    private Dual voigtShear() {
        return deviation(c, dc, 2).times(0.5);
    }

    /** X_iijj. */
    private Dual dilatation(DMatrixRMaj x, DMatrixRMaj dx) {
        Dual sum = new Dual(0, 0);
        for (int ij = 0; ij < dimension * dimension; ij++) {
            sum = sum.plus(1, new Dual(x.get(ij / dimension, ij % dimension), dx.get(ij / dimension, ij % dimension)));
        }
        return sum;
    }

    /** The mean of X over the deviators: X_ijij less its share of X_iijj. */
    private Dual deviation(DMatrixRMaj x, DMatrixRMaj dx, double shearWeight) {
        Dual sum = dilatation(x, dx).times(-1.0 / dimension);
        for (int i = 0; i < size; i++) {
            sum = sum.plus(i < dimension ? 1 : shearWeight, new Dual(x.get(i, i), dx.get(i, i)));
        }
        double noise = 1e-15 * CommonOps_DDRM.elementMaxAbs(x);
        return new Dual(Math.abs(sum.value) < noise ? 0 : sum.value, sum.slope).times(1.0 / (size - 1));
    }
}
