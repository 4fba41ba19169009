import { MembershipModel } from "./membership-model";

const SIGNED_OUT = "401 UNAUTHORIZED";

/** Adds what people hold and make: keys, endpoints, links, assistants and addresses, and the ban that ends them. */
export class AccessModel extends MembershipModel {
  banned = new Set();
  /** Each is `{ kind, maker, works }`, in the order of making. */
  made = [];

  /** The people whose assistant is still connected. */
  assistants = new Set();

  /** For each of `people`: what their assistant reaches. A lost connection never comes back. */
  reachOfAssistants(people) {
    return people.map((person) => {
      if (this.gate(person, "member")) this.assistants.delete(person);
      if (!this.assistants.has(person)) return "nothing";
      return this.gate(person, "admin") ? "members" : "audit";
    });
  }

  gate(actor, lowestRole) {
    return this.banned.has(actor) ? SIGNED_OUT : super.gate(actor, lowestRole);
  }

  isLastOwner(person) {
    const owners = [...this.members.keys()].filter((each) => !this.gate(each, "owner"));
    return owners.length === 1 && owners[0] === person;
  }

  end(maker, ...kinds) {
    for (const thing of this.made)
      if (thing.maker === maker && kinds.includes(thing.kind)) thing.works = false;
  }

  make(kind, maker, refusal) {
    if (!refusal) this.made.push({ kind, maker, works: true });
    return refusal;
  }

  makeKey({ actor }) {
    return this.make("key", actor, this.gate(actor, "admin"));
  }

  addEndpoint({ actor }) {
    return this.make("endpoint", actor, this.gate(actor, "admin"));
  }

  requestLink({ target }) {
    this.make("link", target);
  }

  removeAndRevoke(step) {
    const refusal = this.remove(step);
    if (!refusal) this.end(step.target, "key", "endpoint");
    return refusal;
  }

  transfer(step) {
    const { actor, target } = step;
    const refusal = this.gate(actor, "owner") ?? this.targetRefusal(actor, target, false);
    return refusal ?? (this.banned.has(target) ? "400 BAD_REQUEST" : super.transfer(step));
  }

  accept(step) {
    return this.banned.has(step.target) ? SIGNED_OUT : super.accept(step);
  }

  decline(step) {
    return this.banned.has(step.target) ? SIGNED_OUT : super.decline(step);
  }

  ban({ target }) {
    if (this.banned.has(target)) return;
    this.banned.add(target);
    this.end(target, "key", "endpoint", "link");
    this.revokeUnbacked();
  }

  unban({ target }) {
    this.banned.delete(target);
  }

  /** An invitation stays with the mailbox that it went to, and goes on holding its seat. */
  changeAddress({ target }) {
    if (this.banned.has(target)) return SIGNED_OUT;
    this.end(target, "link");
    const invitation = this.invitations.get(target);
    this.invitations.delete(target);
    if (invitation) this.invitations.set(Symbol("a mailbox that was given up"), invitation);
  }
}
