export function OfflineStatus() {
  return null;
}

export default OfflineStatus;
