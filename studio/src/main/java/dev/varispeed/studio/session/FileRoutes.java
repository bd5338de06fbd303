package dev.varispeed.studio.session;

import com.google.gson.JsonObject;
import dev.varispeed.io.Conversion;
import dev.varispeed.io.ConversionResult;
import dev.varispeed.io.CurveFile;
import dev.varispeed.studio.edit.CurveEditor;
import dev.varispeed.studio.edit.Revision;
import dev.varispeed.studio.http.Fields;
import dev.varispeed.studio.http.Reply;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Saves the curve and exports the audio. */
record FileRoutes(Path input, @Nullable Path openedCurve, OutputFolder folder, CurveEditor editor, JobRunner jobs) {
    private static final List<String> CURVE = List.of(".csv");
    private static final List<String> AUDIO = List.of(".wav", ".flac", ".aif", ".aiff");

    /** Adds the folder, and the names that the page suggests. */
    void describe(JsonObject json) {
        String name = String.valueOf(input.getFileName());
        int dot = name.lastIndexOf('.');
        String stem = (dot > 0 ? name.substring(0, dot) : name).replaceAll("^\\.+|[\\\\\\p{Cntrl}]", "");
        String extension = dot > 0 ? name.substring(dot).toLowerCase(Locale.ROOT) : "";
        String curve = openedCurve == null ? "" : String.valueOf(openedCurve.getFileName());
        json.addProperty("folder", folder.path().toString());
        json.addProperty("curveName", curve.endsWith(".csv") ? curve : stem + "-curve.csv");
        json.addProperty("audioName", stem + "-restored" + (AUDIO.contains(extension) ? extension : ".wav"));
    }

    void saveCurve(Fields request) throws IOException {
        save(editor.revision(), folder.resolve(request.text("curveName"), CURVE), request.flag("replace"));
    }

    /** The command that does what an export under these names does. */
    Reply command(Fields request) throws IOException {
        Path audio = folder.resolve(request.text("audioName"), AUDIO);
        Path curve = folder.resolve(request.text("curveName"), CURVE);
        JsonObject json = new JsonObject();
        json.addProperty(
                "command",
                Stream.of("varispeed", "warp", input, audio, "--speed", curve, "--undo")
                        .map(word -> quoted(word.toString()))
                        .collect(Collectors.joining(" ")));
        return Reply.json(json);
    }

    /** Starts writing the audio. The curve is saved with it, since the command needs that file. */
    void export(Fields request) throws IOException {
        Path audio = folder.resolve(request.text("audioName"), AUDIO);
        Path curve = folder.resolve(request.text("curveName"), CURVE);
        boolean replace = request.flag("replace");
        if (!replace) {
            OutputFolder.requireNew(List.of(audio, curve));
        }
        Revision revision = editor.revision();
        jobs.start("export", job -> {
            editor.releaseMemory();
            ConversionResult result = Conversion.of(input)
                    .curve(revision.damage().inverse())
                    .replace(replace)
                    .progress(share -> job.report("Writing the audio", share))
                    .cancelWhen(job::isCancelled)
                    .writeTo(audio);
            save(revision, curve, replace);
            List<String> lines = new ArrayList<>(result.warnings());
            lines.add(0, "Wrote “" + audio.getFileName() + "” and “" + curve.getFileName() + "”.");
            if (result.clippedSamples() > 0) {
                lines.add(result.clippedSamples()
                        + " samples clipped. Run the export's command with --guard to avoid that.");
            }
            return String.join("\n", lines);
        });
    }

    private void save(Revision revision, Path file, boolean replace) throws IOException {
        if (!replace) {
            OutputFolder.requireNew(List.of(file));
        }
        CurveFile.write(file, revision.damage());
        editor.markSaved(revision);
    }

    /** One word for this system's shell. */
    private static String quoted(String word) {
        if (word.matches("[\\w./:-]+")) {
            return word;
        }
        return File.separatorChar == '\\' ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
    }
}
