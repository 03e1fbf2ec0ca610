package demo;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latticegen.api.Lattice;
import dev.latticegen.api.LatticeException;
import dev.latticegen.api.Strength;
import java.io.ByteArrayInputStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Writes a line of JSON for each lattice in a folder, with its strengths in compression along its last axis. */
public class Strengths {
    public static void main(String[] arguments) {
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("strengths"))) {
            spark.binaryFiles(arguments[0] + "/*.lattice")
                    .repartition(4 * spark.defaultParallelism())
                    .map(file -> row(file._1(), file._2().toArray()))
                    .repartition(1)
                    .saveAsTextFile(arguments[1]);
        }
    }

    private static String row(String name, byte[] file) {
        ObjectNode row = JsonNodeFactory.instance.objectNode().put("file", name);
        try {
            Lattice lattice = Lattice.read(new ByteArrayInputStream(file), name);
            double[] stress = new double[lattice.dimension() == 2 ? 3 : 6];
            stress[lattice.dimension() - 1] = -1;
            Strength strength = lattice.solve().strength(stress);
            strength.yieldFactor().ifPresent(factor -> row.put("yield", factor));
            strength.bucklingFactor().ifPresent(factor -> row.put("buckling", factor));
            strength.notes().forEach(row.putArray("notes")::add);
        } catch (LatticeException e) {
            row.put("error", e.getMessage());
        }
        return row.toString();
    }
}
