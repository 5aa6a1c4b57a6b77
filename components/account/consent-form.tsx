import { Check, X } from "lucide-react";
import { Field, Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ConnectionRequest } from "@/lib/services/connections/approval";

const shared = [
  "See your learner id, and the courses and tests that are open to you",
  "See which topics and tests you have completed",
  "Enrol you in courses and tests that are open to you",
];
const kept = ["See your name, email, answers or scores", "Answer questions, or sign in as you"];

function Terms({ title, terms, isAllowed }: { title: string; terms: readonly string[]; isAllowed: boolean }) {
  const Icon = isAllowed ? Check : X;
  return (
    <div className="space-y-1.5 text-sm">
      <h2 className="font-semibold">{title}</h2>
      <ul className="space-y-1">
        {terms.map((term) => (
          <li key={term} className="flex gap-2">
            <Icon aria-hidden size={16} className={`mt-0.5 shrink-0 ${isAllowed ? "text-good" : "text-bad"}`} />
            {term}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function ConsentForm({
  request,
  appName,
  answer,
}: {
  request: ConnectionRequest;
  appName: string;
  answer: FormAction;
}) {
  return (
    <Form action={answer} values={{ connectionId: request.connectionId }} fields={["name"]} className="grid gap-4">
      <Terms title="It will be able to" terms={shared} isAllowed />
      <Terms title="It will not be able to" terms={kept} isAllowed={false} />
      {request.hasJoined && <p className="text-sm">What the app has joined already will be added to your courses.</p>}
      <Field
        label="App's name"
        name="name"
        defaultValue={appName || "My app"}
        autoComplete="off"
        hint="Ogive cannot check which app this is. Approve only if you have just asked it to connect. You can revoke it under Account."
      />
      <div className="grid grid-cols-2 gap-3">
        <Submit name="answer" value="approve" size="large">
          Approve
        </Submit>
        <Submit name="answer" value="decline" size="large" variant="secondary" formNoValidate>
          Decline
        </Submit>
      </div>
    </Form>
  );
}
