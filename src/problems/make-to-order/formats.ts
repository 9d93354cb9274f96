import { swfFormat } from "../shared/scheduling/swf.js";

/** An hour, as logs count in seconds. */
const DEFAULT_FEE = 3600;

/** Each user is a customer. Given `deliveryCosts`, the users are dealt to those customers in turn. */
export const swf = swfFormat((jobs, file) => {
  const users = new Map<number, number>();
  for (const { user } of jobs) if (!users.has(user)) users.set(user, users.size);
  const given = file.overrides.deliveryCosts;
  const customers = Math.max(1, Array.isArray(given) ? given.length : users.size);
  return {
    setup: { deliveryCosts: new Array(customers).fill(DEFAULT_FEE) },
    requests: jobs.map(({ submitted, runTime, user }) => ({
      release: submitted,
      size: runTime,
      customer: (users.get(user) as number) % customers,
    })),
  };
});
