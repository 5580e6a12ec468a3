import { type ReactNode, type SubmitEvent, useState } from "react";
import { messageOf } from "../../model/errors.ts";
import { GITHUB_ORIGIN } from "../../sources/forge/address.ts";
import { checkToken, tokenOrigin } from "../../sources/forge/token.ts";
import { TextField } from "../common/field.tsx";
import { Notice } from "../common/notice.tsx";
import { removeToken, setToken, useSettings } from "../state/settings.ts";
import { load, usePage } from "../state/store.ts";
import { closeDialog } from "./dialogs.ts";

export function TokenForm({ origin = GITHUB_ORIGIN }: { origin?: string }): ReactNode {
  const { stored, visitTokens } = useSettings();
  const [host, setHost] = useState(origin.replace("https://", ""));
  const [secret, setSecret] = useState("");
  const [keep, setKeep] = useState(false);
  const [error, setError] = useState("");

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    try {
      const target = tokenOrigin(host);
      setToken(target, checkToken(secret), keep);
      closeDialog();
      if (usePage.getState().status.kind === "failure") void load();
    } catch (failure) {
      setError(messageOf(failure));
    }
  };
  const known = [
    ...Object.keys(stored.tokens).map((name) => ({ name, lasts: "kept in this browser" })),
    ...Object.keys(visitTokens).map((name) => ({ name, lasts: "until this page is closed or reloaded" })),
  ];
  return (
    <form className="stack" onSubmit={submit}>
      <p>
        A token opens private repositories and raises the rate limit. It needs only read access, and is sent only to the
        host named here. Make sure that this is the host that issued it.
      </p>
      <TextField label="Host" value={host} onChange={setHost} />
      <TextField label="Token" type="password" value={secret} onChange={setSecret} />
      <label className="check">
        <input type="checkbox" checked={keep} onChange={(event) => setKeep(event.target.checked)} />
        Keep it in this browser, unencrypted
      </label>
      {error && <Notice isError text={error} />}
      <div className="buttons">
        <button type="submit" className="primary">
          Use token
        </button>
      </div>
      {known.map(({ name, lasts }) => (
        <p key={`${name} ${lasts}`} className="chosen">
          <span className="path">{name.replace("https://", "")}</span>
          <span className="dim">{lasts}</span>
          <button type="button" aria-label={`Remove the token for ${name}`} onClick={() => removeToken(name)}>
            Remove
          </button>
        </p>
      ))}
    </form>
  );
}
