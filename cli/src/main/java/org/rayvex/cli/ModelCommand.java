package org.rayvex.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rayvex.format.ModelFiles;
import org.rayvex.format.ReadOptions;
import org.rayvex.model.Model;
import org.rayvex.model.Objective;
import org.rayvex.relax.Status;
import org.rayvex.report.Text;
import org.rayvex.source.Diagnostic;
import org.rayvex.source.InputException;
import org.rayvex.source.InputLimits;
import org.rayvex.source.SourcePosition;
import org.rayvex.source.StopSignal;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** A command that reads a model and gives one result, as text or JSON, within the time limit. */
abstract class ModelCommand extends Subcommand {
    /** Up to this many variables and constraints, a result is checked and printed within moments. */
    private static final int SIZE_WITHIN_GRACE = 30_000;

    private static final double SECONDS_PER_ITEM = 5e-6;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            order = 5,
            description = "Replace a parameter's data or default, as in budget=25 or 'cap[north]=7'. Repeatable.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = "--seed",
            paramLabel = "N",
            converter = Converters.Seed.class,
            order = 79,
            description = "Pick other random numbers than those of the fixed seed.")
    @Nullable
    Long seed;

    @Option(names = "--json", order = 80, description = "Print one JSON object.")
    boolean json;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            converter = Converters.NotNegative.class,
            order = 81,
            description = "Stop after this long, whatever the phase.")
    double timeLimit = Double.POSITIVE_INFINITY;

    @Option(
            names = "--max-file-size",
            paramLabel = "SIZE",
            converter = Converters.Bytes.class,
            order = 82,
            description = "The largest input file, as in 500M or 1G. Default: 128M.")
    long maxFileSize = InputLimits.DEFAULT.fileBytes();

    @Option(
            names = "--max-elements",
            paramLabel = "N",
            converter = Converters.Count.class,
            order = 83,
            description = "The most members of a set, variables or constraints. Default: 5000000.")
    int maxElements = (int) InputLimits.DEFAULT.elements();

    private final long startNanos = System.nanoTime();
    private final Set<Diagnostic> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Set<Path> opened = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Model loaded;

    private record Output(ExitCode code, String text) {}

    /** Does the work. Prints no result itself: if it overruns the time limit, it is left behind. */
    abstract Result run(StopSignal stop);

    /** The result if {@link #run} has none, for the time limit, Ctrl-C or lack of memory. */
    Result stopped(String cause) {
        return new Result(
                ExitCode.STOPPED, () -> Text.headline("Stopped", cause), () -> Json.withStatus(Status.LIMIT, cause));
    }

    /** Reads a model and its data files, and prints their warnings. */
    final Model load(List<Path> files, StopSignal stop) {
        List<Diagnostic> found = new ArrayList<>();
        Model model;
        try {
            model = ModelFiles.read(files, readOptions(), stop, found::add);
        } catch (OutOfMemoryError full) {
            throw new InputException(SourcePosition.wholeFile(files.get(0).toString()), Faults.outOfMemory());
        }
        warn(found);
        loaded = model;
        return model;
    }

    final ReadOptions readOptions() {
        return new ReadOptions(
                limits(), settings, seed == null ? OptionalLong.empty() : OptionalLong.of(seed), opened::add);
    }

    /** These files, and those that the model has named so far. */
    final List<Path> inputs(List<Path> given) {
        return Stream.concat(given.stream(), opened.stream()).toList();
    }

    /** Prints those that are new. */
    final void warn(List<Diagnostic> diagnostics) {
        terminal().report(diagnostics.stream().filter(warnings::add).toList());
    }

    final List<Diagnostic> warnings() {
        return List.copyOf(warnings);
    }

    final void setLoaded(Model model) {
        loaded = model;
    }

    /** The model, or an empty one until it is read. */
    final Model loaded() {
        return Objects.requireNonNullElse(loaded, new Model("", List.of(), List.of(), Objective.NONE));
    }

    final boolean isLoaded() {
        return loaded != null;
    }

    final InputLimits limits() {
        return new InputLimits(maxFileSize, maxElements);
    }

    final double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /** How much earlier work on a huge model stops, so that checking and printing its point keep to the time limit too. */
    private double secondsToFinish() {
        Model model = loaded;
        int size = model == null
                ? 0
                : model.variables().size() + model.constraints().size();
        return Math.max(0, size - SIZE_WITHIN_GRACE) * SECONDS_PER_ITEM;
    }

    /** Why the stop signal is raised. */
    final String stopCause() {
        return session().interrupt().isRaised() ? "interrupted" : "the time limit is reached";
    }

    /** The solver's explanation of a status, after the cause if the stop signal ended its work. */
    final String explanation(Status status, String solvers, StopSignal stop) {
        if (status != Status.LIMIT || !stop.isRaised()) {
            return solvers;
        }
        return solvers.isEmpty() ? stopCause() : stopCause() + "; " + solvers;
    }

    @Override
    final ExitCode execute() {
        Interrupt interrupt = session().interrupt();
        interrupt.heed();
        StopSignal stop = () -> interrupt.isRaised() || seconds() + secondsToFinish() >= timeLimit;
        Output output;
        try {
            output = Worker.call(() -> render(run(stop)), stop).orElseGet(() -> render(stopped(stopCause())));
        } catch (ParameterException usage) {
            throw usage;
        } catch (InputException errors) {
            // A reader that is stopped gives up with an error, which is not the input's fault.
            output = stop.isRaised() ? render(stopped(stopCause())) : failed(ExitCode.BAD_INPUT, errors.diagnostics());
        } catch (OutOfMemoryError full) {
            output = render(stopped(Faults.outOfMemory()));
        } catch (RuntimeException | Error fault) {
            output = failed(ExitCode.FAULT, List.of(Faults.describe(fault, session())));
        }
        terminal().print(output.text);
        return output.code;
    }

    private Output failed(ExitCode code, List<Diagnostic> diagnostics) {
        warn(diagnostics);
        return render(new Result(code, () -> "", () -> Json.diagnostics(diagnostics)));
    }

    private Output render(Result result) {
        return new Output(
                result.code(),
                json
                        ? result.json().get() + "\n"
                        : Terminal.printable(result.text().get()));
    }
}
