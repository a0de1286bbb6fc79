package org.rayvex.search.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rayvex.lp.LpChoice;
import org.rayvex.model.Model;
import org.rayvex.model.Variable;
import org.rayvex.part.Kind;
import org.rayvex.part.PartName;
import org.rayvex.part.PartType;
import org.rayvex.presolve.Presolver;
import org.rayvex.presolve.RowTightening;
import org.rayvex.presolve.VariableElimination;
import org.rayvex.presolve.scale.Scaling;
import org.rayvex.presolve.symmetry.SymmetryBreaking;
import org.rayvex.presolve.tables.DynamicProgramming;
import org.rayvex.relax.RootRelaxation;
import org.rayvex.relax.cuts.CliqueCuts;
import org.rayvex.relax.cuts.ConeCuts;
import org.rayvex.relax.cuts.CoverCuts;
import org.rayvex.relax.cuts.CutGenerator;
import org.rayvex.relax.cuts.CutSetup;
import org.rayvex.relax.cuts.DisjunctionCuts;
import org.rayvex.relax.cuts.GomoryCuts;
import org.rayvex.relax.cuts.ImpliedBoundCuts;
import org.rayvex.relax.cuts.IncumbentTangents;
import org.rayvex.relax.cuts.KeepOutCuts;
import org.rayvex.relax.cuts.MinorCuts;
import org.rayvex.relax.cuts.MirCuts;
import org.rayvex.relax.cuts.OddCycleCuts;
import org.rayvex.relax.cuts.PerspectiveCuts;
import org.rayvex.relax.cuts.PoolCuts;
import org.rayvex.relax.formulation.Formulation;
import org.rayvex.search.branch.BranchingRule;
import org.rayvex.search.branch.PseudoCostBranching;
import org.rayvex.search.branch.ReliabilityBranching;
import org.rayvex.search.heuristic.ConflictDive;
import org.rayvex.search.heuristic.FeasibilityPump;
import org.rayvex.search.heuristic.FlipWalk;
import org.rayvex.search.heuristic.HeuristicTools;
import org.rayvex.search.heuristic.Heuristics;
import org.rayvex.search.heuristic.LocalSolve;
import org.rayvex.search.heuristic.LpDive;
import org.rayvex.search.heuristic.MultiStart;
import org.rayvex.search.heuristic.NearbyLpDive;
import org.rayvex.search.heuristic.NearbyNlpDive;
import org.rayvex.search.heuristic.NearbySearch;
import org.rayvex.search.heuristic.NlpDive;
import org.rayvex.search.heuristic.PrimalHeuristic;
import org.rayvex.search.heuristic.Shake;
import org.rayvex.search.node.Accuracy;
import org.rayvex.search.node.Bounder;
import org.rayvex.search.node.NodeTools;
import org.rayvex.search.tighten.Obbt;
import org.rayvex.search.tighten.Probing;
import org.rayvex.search.tighten.ReducedCosts;
import org.rayvex.search.tighten.Tightener;

/** Every part of the search, by the name that {@code --statistics} and {@code --disable} know it by. Order breaks ties. */
public final class Parts {
    /** In the order in which they run. */
    public static final List<PartType<Accuracy, Presolver>> PRESOLVERS = List.of(
            PartType.of("scaling", Kind.PRESOLVER, accuracy -> new Scaling()),
            PartType.of("elimination", Kind.PRESOLVER, accuracy -> new VariableElimination()),
            PartType.of("row-tightening", Kind.PRESOLVER, accuracy -> new RowTightening()),
            PartType.of("dynamic-programming", Kind.PRESOLVER, accuracy -> DynamicProgramming::reduce),
            PartType.of("symmetry", Kind.PRESOLVER, accuracy -> new SymmetryBreaking()));

    /** They follow those of {@link CutSetup#CONTINUOUS}, which also serve {@code bound} and {@code relax}. */
    private static final List<PartType<Formulation, CutGenerator>> CUTS_FOR_ALL = List.of(
            PartType.of("incumbent-tangents", Kind.CUTS, IncumbentTangents::new),
            PartType.of("cones", Kind.CUTS, ConeCuts::new),
            PartType.of("minors", Kind.CUTS, MinorCuts::new),
            PartType.of("keep-outs", Kind.CUTS, KeepOutCuts::new),
            PartType.of("pool", Kind.CUTS, formulation -> new PoolCuts()),
            PartType.of("odd-cycles", Kind.CUTS, OddCycleCuts::new));

    private static final List<PartType<Formulation, CutGenerator>> CUTS_FOR_INTEGERS = List.of(
            PartType.of("perspective", Kind.CUTS, PerspectiveCuts::new),
            PartType.of("disjunctions", Kind.CUTS, DisjunctionCuts::new),
            PartType.of("implied-bounds", Kind.CUTS, ImpliedBoundCuts::new),
            PartType.of("cliques", Kind.CUTS, CliqueCuts::new),
            PartType.of("covers", Kind.CUTS, CoverCuts::new),
            PartType.of("mir", Kind.CUTS, formulation -> new MirCuts()),
            PartType.of("gomory", Kind.CUTS, GomoryCuts::new));

    public static final List<PartType<Formulation, CutGenerator>> CUT_GENERATORS = Stream.of(
                    CutSetup.CONTINUOUS, CUTS_FOR_ALL, CUTS_FOR_INTEGERS)
            .flatMap(List::stream)
            .toList();

    static final List<PartType<NodeTools, Tightener>> TIGHTENERS = List.of(
            PartType.of("probing", Kind.TIGHTENING, Probing::new),
            PartType.of("obbt", Kind.TIGHTENING, Obbt::new),
            PartType.of("reduced-costs", Kind.TIGHTENING, ReducedCosts::new));

    static final List<PartType<HeuristicTools, PrimalHeuristic>> HEURISTICS = List.of(
            PartType.of("nlp-dive", Kind.HEURISTIC, NlpDive::new),
            PartType.of("lp-dive", Kind.HEURISTIC, LpDive::new),
            PartType.of("feasibility-pump", Kind.HEURISTIC, FeasibilityPump::new),
            PartType.of("conflict-dive", Kind.HEURISTIC, ConflictDive::new),
            PartType.of("flip-walk", Kind.HEURISTIC, FlipWalk::new),
            PartType.of("nearby-nlp-dive", Kind.HEURISTIC, NearbyNlpDive::new),
            PartType.of("nearby-lp-dive", Kind.HEURISTIC, NearbyLpDive::new),
            PartType.of("nearby-search", Kind.HEURISTIC, NearbySearch::new),
            PartType.of("local-solve", Kind.HEURISTIC, LocalSolve::new),
            PartType.of("multistart", Kind.HEURISTIC, MultiStart::new),
            PartType.of("shake", Kind.HEURISTIC, Shake::new));

    /** The first that is switched on chooses. */
    static final List<PartType<NodeTools, BranchingRule>> BRANCHING_RULES = List.of(
            PartType.of("strong-branching", Kind.BRANCHING, ReliabilityBranching::new),
            new PartType<>(PartName.essential("pseudo-costs", Kind.BRANCHING), PseudoCostBranching::new));

    public static final PartName BLOCKS = PartName.optional("blocks", Kind.PRESOLVER);

    /** The time of the search that no other part takes: finding candidates, and keeping the nodes. */
    static final PartName TREE = PartName.essential("tree", Kind.BRANCHING);

    private Parts() {}

    /** Those that the model can use. */
    public static List<PartType<Formulation, CutGenerator>> cutGeneratorsFor(Model model) {
        return model.variables().stream().anyMatch(Variable::integer)
                ? CUT_GENERATORS
                : CUT_GENERATORS.subList(0, CUT_GENERATORS.size() - CUTS_FOR_INTEGERS.size());
    }

    public static List<PartName> names() {
        List<PartName> names = new ArrayList<>(List.of(
                RootRelaxation.FORMULATION,
                RootRelaxation.PROOFS,
                BLOCKS,
                Bounder.PROPAGATION,
                Heuristics.START,
                Heuristics.LP_POINT,
                TREE));
        names.addAll(CutSetup.ESSENTIAL);
        Arrays.stream(LpChoice.values())
                .filter(engine -> engine != LpChoice.AUTO)
                .forEach(engine -> names.add(PartName.essential(engine.label(), Kind.LP)));
        Stream.of(PRESOLVERS, CUT_GENERATORS, TIGHTENERS, HEURISTICS, BRANCHING_RULES)
                .forEach(types -> types.forEach(type -> names.add(type.name())));
        return names;
    }
}
