package dev.latticegen.internal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The library on Apache Spark, in local mode. It runs only with -Dspark, since Spark is a large download. */
@EnabledIfSystemProperty(named = "spark", matches = "true")
class SparkIT {
    @Test
    void eachLatticeGetsARowAndABadOneItsReason(@TempDir Path folder) throws Exception {
        Workspace user = new Workspace(folder).from("spark");
        user.write("cells/broken.lattice", "lattice Broken { let x = y }");
        for (double r : new double[] {0.01, 0.02}) {
            user.write("cells/cubic-" + r + ".lattice", """
                    lattice Cubic {
                      beam b = round(r = %s, E = 1000, nu = 0.3, strength = 10)
                      periods (1, 0, 0), (0, 1, 0), (0, 0, 1)
                      node a = (0, 0, 0)
                      bars b: a-a[1,0,0], a-a[0,1,0], a-a[0,0,1]
                    }""".formatted(r));
        }
        user.maven(Workspace.JDK, "--quiet", "compile", "exec:exec").succeeds();
        List<String> rows = Files.readAllLines(user.resolve("strengths/part-00000")).stream()
                .sorted()
                .toList();
        assertThat(rows).hasSize(3);
        assertThat(rows.get(0)).contains("broken.lattice", "there is no value named 'y'");
        // One strut in each unit of area carries the load.
        for (int i = 1; i <= 2; i++) {
            assertThat(new ObjectMapper().readTree(rows.get(i)).get("yield").asDouble())
                    .isCloseTo(10 * Math.PI * 1e-4 * i * i, withinPercentage(1e-6));
        }
    }
}
