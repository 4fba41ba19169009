"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Form, SubmitButton } from "@/components/form";
import { EmailField, NameField, NewPasswordField } from "@/features/identity/fields";
import { SignInForm } from "@/features/identity/sign-in-form";
import { loadPage, organizationPath } from "@/lib/paths";
import { joinWithNewAccountAction } from "./actions";

interface JoinFormsProps {
  id: string;
  email: string;
  initial: "signIn" | "signUp";
}

/** Both forms live on the invitation's page, so that its token never has to go anywhere else. */
export function JoinForms({ id, email, initial }: JoinFormsProps) {
  const t = useTranslations();
  const [form, setForm] = useState(initial);
  const toggle = {
    link: (text: ReactNode) => (
      <button
        type="button"
        className="link"
        onClick={() => setForm(form === "signIn" ? "signUp" : "signIn")}
      >
        {text}
      </button>
    ),
  };
  const readToken = () => new URLSearchParams(window.location.search).get("token") ?? "";

  return (
    <>
      {form === "signIn" ? (
        <SignInForm next={`/accept-invitation/${id}`} email={email} />
      ) : (
        <Form
          submit={({ text }) =>
            joinWithNewAccountAction({
              id,
              token: readToken(),
              name: text("name"),
              password: text("password"),
            })
          }
          onSuccess={({ slug }) => loadPage(organizationPath(slug))}
        >
          <EmailField email={email} locked />
          <NameField />
          <NewPasswordField />
          <SubmitButton size="lg">{t("invitee.join")}</SubmitButton>
        </Form>
      )}
      <p className="text-center text-muted-foreground">
        {t.rich(
          form === "signIn" ? "identity.signIn.toSignUp" : "identity.signUp.toSignIn",
          toggle,
        )}
      </p>
    </>
  );
}
