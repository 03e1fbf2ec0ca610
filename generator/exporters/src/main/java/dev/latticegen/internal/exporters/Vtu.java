package dev.latticegen.internal.exporters;

import static java.util.stream.Collectors.joining;

import dev.latticegen.internal.model.BarClass;
import dev.latticegen.internal.number.Vectors;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** VTK's unstructured grid of lines, each with its class and its radius. */
public record Vtu(CellBlock block) implements Export {
    @Override
    public List<String> notes() {
        return List.of();
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        Writer out = Ascii.writer(stream);
        out.write(
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" byte_order=\"LittleEndian\">\n<UnstructuredGrid>\n"
                        + "<Piece NumberOfPoints=\"" + block.nodes() + "\" NumberOfCells=\"" + block.struts() + "\">\n"
                        + "<Points>\n<DataArray type=\"Float64\" NumberOfComponents=\"3\" format=\"ascii\">\n");
        block.eachNode(
                at -> out.write(Arrays.stream(at).mapToObj(Ascii::coordinate).collect(joining(" ", "", "\n"))));
        out.write("</DataArray>\n</Points>\n<Cells>\n");
        long[] ends = {0};
        array(out, "Int32", "connectivity", strut -> strut.from() + " " + strut.to());
        array(out, "Int32", "offsets", strut -> {
            ends[0] += 2;
            return "" + ends[0];
        });
        array(out, "UInt8", "types", strut -> "3");
        out.write("</Cells>\n<CellData>\n");
        array(
                out,
                "Int32",
                "class",
                strut -> "" + (block.lattice.bars().get(strut.bar()).barClass() + 1));
        List<String> radii = Vectors.of(
                block.lattice.bars().size(), bar -> Ascii.coordinate(block.get(bar, BarClass.Property.RADIUS)));
        array(out, "Float64", "radius", strut -> radii.get(strut.bar()));
        out.write("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
        out.flush();
    }

    private void array(Writer out, String type, String name, Function<CellBlock.Strut, String> value)
            throws IOException {
        out.write("<DataArray type=\"" + type + "\" Name=\"" + name + "\" format=\"ascii\">\n");
        block.eachStrut(strut -> out.write(value.apply(strut) + "\n"));
        out.write("</DataArray>\n");
    }
}
