// Why a call got no reply. Node says why; a browser does not.

const CERTIFICATE = /CERT|UNABLE_TO_VERIFY|INVALID_CA/;

export interface NetworkFailure {
  /** Absent where nothing is known. */
  readonly reason?: string;
  /** Trying again cannot help. */
  readonly isLasting?: boolean;
}

export function networkFailure(error: unknown): NetworkFailure {
  if (!(error instanceof Error)) return {};
  if (error.name === "TimeoutError") return { reason: "it did not answer in time. Retry in a moment" };
  let cause = error;
  while (cause.cause instanceof Error) cause = cause.cause;
  if (cause === error) return {};
  const code = "code" in cause ? String(cause.code) : "";
  const said = cause.message || code;
  return CERTIFICATE.test(code)
    ? {
        reason: `its certificate is not trusted (${said}). If it is from your own authority, set NODE_EXTRA_CA_CERTS to that authority's certificate file`,
        isLasting: true,
      }
    : { reason: `${said}. Check the connection, and HTTPS_PROXY if you need a proxy` };
}
