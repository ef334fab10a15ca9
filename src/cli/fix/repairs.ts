import ts from "typescript";
import { effectOf } from "../../brands/companions/effects.js";
import { constructorsOf, type Offer } from "../../brands/companions/exports.js";
import { nameOf } from "../../brands/definitions/names.js";
import { isLabel } from "../../brands/makers/checked.js";
import type { Cast } from "../../compiler/syntax/nodes.js";
import type { Edit } from "../../fixes/edits.js";
import { declarationsAt } from "../../fixes/imports.js";
import type { ModuleGraph } from "../project/module-graph.js";
import type { Workspace } from "../project/workspace.js";
import { castEdits } from "./cast-edits.js";
import { isIdentity } from "./maker-bodies.js";
import { NewMakers, type NewMaker } from "./new-makers.js";
import { operandOf, type Operand } from "./operands.js";
import type { Reason } from "./reasons.js";
import { Router, type Route } from "./routes.js";
import { doubtAbout, fits } from "./safe-calls.js";
import type { Site } from "./sites.js";

export interface Repair extends Omit<Route, "text"> {
  readonly edits: Edit[];
  readonly maker?: NewMaker;
}

/** A reported cast, and what becomes of it. It holds syntax only, so that each project's checker can be freed. */
export interface Place {
  readonly cast: Cast;
  readonly brand: string;
  outcome: Repair | Reason;
}

/** In its own file, a maker may be called before it, or a constant that it reads, has been set. */
function routeWithinFile(site: Site, offer: Offer): Route | Reason {
  const declaration = offer.symbol.valueDeclaration;
  const statement = ts.findAncestor(site.cast, (node) => node.parent === site.file)!;
  const isVisible = declaration !== undefined && declarationsAt(site, site.cast, offer.name).includes(declaration);
  const isSet =
    isVisible &&
    (ts.isFunctionDeclaration(declaration) ||
      (declaration.end <= statement.pos && !ts.isFunctionDeclaration(statement)));
  return isSet && isIdentity(site.model, offer) ? { text: offer.name, needs: [] } : "notReady";
}

export class Repairer {
  readonly #router: Router;
  readonly #makers: NewMakers;

  constructor(workspace: Workspace, graph: ModuleGraph) {
    this.#router = new Router(workspace, graph);
    this.#makers = new NewMakers(workspace, graph);
  }

  placeOf(site: Site): Place {
    const operand = operandOf(site);
    const outcome = typeof operand === "string" ? operand : this.#repair(site, operand);
    return { cast: site.cast, brand: nameOf(site.model, site.brand), outcome };
  }

  #repair(site: Site, operand: Operand): Repair | Reason {
    const { model, brand } = site;
    const offers = constructorsOf(model, brand).filter((offer) => fits(site, operand, offer));
    const reasons: Reason[] = [];
    for (const offer of offers) {
      const outcome = doubtAbout(site, operand, offer) ?? this.#callOffer(site, operand, offer);
      if (typeof outcome !== "string") return outcome;
      // A laxer maker must not let in what the best one turns away.
      if (
        !isLabel(model, brand) &&
        (outcome === "refused" || outcome === "changed") &&
        effectOf(model, offer) !== "converts"
      )
        return outcome;
      reasons.push(outcome);
    }
    if (!isLabel(model, brand)) return reasons[0] ?? "noMaker";
    const keeping = offers.findIndex((offer) => effectOf(model, offer) !== "converts");
    return reasons[keeping] ?? this.#callNewMaker(site, operand);
  }

  #callOffer(site: Site, operand: Operand, offer: Offer): Repair | Reason {
    const route = offer.file === site.file ? routeWithinFile(site, offer) : this.#router.toOffer(site, offer);
    if (typeof route === "string") return route;
    if (!offer.through) {
      return { ...route, edits: castEdits(site, operand, `${route.text}${offer.member ? `.${offer.member}` : ""}(`) };
    }
    const runner = this.#router.toRunner(site, offer.through);
    if (typeof runner === "string") return runner;
    return {
      needs: [...runner.needs, ...route.needs],
      edits: castEdits(site, operand, `${runner.text}(${route.text}, `),
    };
  }

  #callNewMaker(site: Site, operand: Operand): Repair | Reason {
    const maker = this.#makers.for(site, operand.kind);
    if (typeof maker === "string") return maker;
    const route = this.#router.toNewMaker(site, maker);
    return typeof route === "string" ? route : { ...route, maker, edits: castEdits(site, operand, `${route.text}(`) };
  }
}
